import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { useBrowser } from '../support/browser';
import { runSpecs } from '../support/jasmine';
import { APPS, assembleApps, countLines, STEPS } from './support/steps';

const SPECS = 20;

describe('an app that moves over from HttpClient', { timeout: 300_000 }, () => {
  const openPage = useBrowser();
  before(assembleApps);

  it('compiles at every step, with its templates', () => {
    const options = { cwd: APPS, shell: true, encoding: 'utf8' } as const;
    const { status, stderr } = spawnSync('npx ngc -p tsconfig.json', options);

    assert.equal(status, 0, stderr);
  });

  for (const { name } of STEPS) {
    it(`passes the same specs at ${name}`, async (test) => {
      const entryPoints = [join(APPS, name, 'main.ts')];
      // The root package says that it has no side effects, which would drop the specs.
      const options = { bundle: true, ignoreAnnotations: true };
      const { outputFiles } = await build({ ...options, entryPoints, write: false });

      const report = await runSpecs(await openPage(test), outputFiles[0].text);

      assert.deepEqual(report, { passed: SPECS, failures: [] });
    });
  }

  it('ends with at least a quarter fewer lines', async (test) => {
    const counts = await Promise.all(STEPS.map(({ name }) => countLines(name)));
    test.diagnostic(`lines at each step: ${counts.join(', ')}`);

    assert.ok(counts.at(-1)! <= counts[0] * 0.75, `${counts}`);
  });
});
