import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { useBrowser } from '../support/browser';

const TRACE = 'No such user\n    at com.example.Users.find(Users.java:7)';

const FAILURES = [
  ['a failing status', 500, {}, 'HTTP 500'],
  ['an expiry', 401, {}, 'HTTP 401'],
  ['an answer with no envelope', 200, {}, 'HTTP 200'],
  ['a failing code', 200, { code: 4040, message: 'No such user' }, 'HTTP 200, code 4040'],
  ['a failing code with no message', 200, { code: 4040 }, 'HTTP 200, code 4040'],
  ["a failing code with the server's trace", 500, { code: 1, message: TRACE }, 'HTTP 500, code 1'],
] as const;

describe('an error in a minified build', { timeout: 300_000 }, () => {
  const openPage = useBrowser();
  let script: string;

  before(async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('minified/main.ts', import.meta.url))],
      bundle: true,
      minify: true,
      write: false,
      define: { ngDevMode: 'false', ngServerMode: 'false' },
    });
    script = outputFiles[0].text;
  });

  for (const [what, status, body, outcome] of FAILURES) {
    it(`says where it happened, for ${what}`, async (test) => {
      const page = await openPage(test, { '/api/users/7': [status, body] });
      await page.addScriptTag({ content: script });
      // The console shows an error's description, which Chromium makes anew from its parts.
      const devTools = await page.context().newCDPSession(page);
      await devTools.send('Runtime.enable');
      const printed = new Promise<string>((resolve) =>
        devTools.once('Runtime.consoleAPICalled', ({ args }) => resolve(args[0].description ?? '')),
      );

      const error = await page.evaluate<Record<string, string>>(`printFailure('7')`);

      assert.match(error['endpoint'], /^[\w$]{1,3}\.get$/);
      for (const [where, text] of Object.entries({
        stack: error['stack'],
        console: await printed,
      })) {
        assert.ok(text.includes(`at GET users/{id}, ${outcome} (`), `${where}: ${text}`);
        assert.ok(text.includes(error['message'].split('\n')[0]), `${where}: ${text}`);
        assert.doesNotMatch(text, /s3cret/);
      }
    });
  }
});
