import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { external, type Files, newApp, run } from './workspace';

const SERVICE = 'src/app/users.api.ts';
/** In the repository, so that the config finds its plugins. */
const SCRATCH = join(__dirname, '../../../../tmp');

describe('under the config that ng add angular-eslint writes', () => {
  let folder: string;
  let written: Files;

  before(async () => {
    const app = await external('angular-eslint', 'ng-add', {}, await newApp({ ssr: true }));
    const added = await run('ng-add', app);
    written = { ...added.changed, ...(await run('api', added.tree, { name: 'users' })).changed };

    mkdirSync(SCRATCH, { recursive: true });
    folder = mkdtempSync(join(SCRATCH, 'lint-'));
    writeFileSync(join(folder, 'eslint.config.cjs'), app.readContent('eslint.config.js'));
  });

  after(() => rmSync(folder, { recursive: true, force: true }));

  async function complaints(filePath: string, text: string): Promise<string[]> {
    const [{ messages }] = await new ESLint({ cwd: folder }).lintText(text, { filePath });
    return messages.map(({ message }) => message);
  }

  it('all that ng add and ng generate write passes', async () => {
    assert.ok(SERVICE in written);
    for (const [path, text] of Object.entries(written)) {
      assert.deepEqual(await complaints(path, text), [], path);
    }
  });

  it('a generated service is still told of an unused variable', async () => {
    assert.deepEqual(await complaints(SERVICE, `${written[SERVICE]}const idle = 1;\n`), [
      "'idle' is assigned a value but never used.",
    ]);
  });
});
