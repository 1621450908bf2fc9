import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { createApp } from '../../projects/demo-server/src/app';
import { useBrowser } from '../support/browser';
import { runSpecs } from '../support/jasmine';
import { APP, buildGuideApp } from './guide-app';

describe("the guide's app", { timeout: 300_000 }, () => {
  const openPage = useBrowser();
  before(buildGuideApp);

  it("signs in, lists and edits, against the demo's server", async (test) => {
    const server = createApp({ site: join(APP, 'dist/browser') }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    test.after(() => server.close().closeAllConnections());
    const page = await openPage(test);
    const submit = async (field: string, text: string, button: string): Promise<void> => {
      await page.getByLabel(field).first().fill(text);
      await page.getByRole('button', { name: button }).first().click();
    };

    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    await submit('Password', 'wrong', 'Sign in');
    assert.match(await page.getByRole('alert').innerText(), /password/i);
    await submit('Password', 'open-sesame', 'Sign in');

    await submit('New note', 'Ring twice', 'Save');
    await page.getByText(': Ring twice').waitFor();
    await submit('New note', 'x'.repeat(501), 'Save');
    assert.equal(await page.getByRole('alert').innerText(), 'A note holds at most 500 characters.');
  });

  it('passes its test', async (test) => {
    // The root package says that it has no side effects, which would drop the spec.
    const options = { bundle: true, ignoreAnnotations: true, tsconfig: join(APP, 'tsconfig.json') };
    const { outputFiles } = await build({
      ...options,
      entryPoints: [join(APP, 'specs.ts')],
      write: false,
    });

    assert.deepEqual(await runSpecs(await openPage(test), outputFiles[0].text), {
      passed: 1,
      failures: [],
    });
  });
});
