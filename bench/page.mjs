// Builds and opens the pages that the benchmarks and the soak run in.
import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BROWSER_FLAGS, ensureBrowser } from '../scripts/browser.mjs';
import { ROOT } from '../scripts/dependencies.mjs';

export const BENCH = join(ROOT, 'bench');

/** The pages import the built library, as an app does. */
export function buildLibrary() {
  if (!process.argv.includes('--no-build')) execSync('npm run build', { cwd: ROOT, stdio: 'pipe' });
}

/** Makes a production build of one entry with the Angular CLI, and gives its script. */
export function buildPage(entry, tsConfig = 'tsconfig.json') {
  const out = join(ROOT, 'tmp', 'bench', entry.replace(/\W/g, '-'));
  const cli = join(ROOT, 'node_modules/@angular/cli/bin/ng.js');
  const flags = ['--browser', entry, '--ts-config', tsConfig, '--output-path', out];
  execFileSync(process.execPath, [cli, 'build', ...flags], { cwd: BENCH, encoding: 'utf8' });
  return readFileSync(join(out, 'browser', 'main.js'), 'utf8');
}

export function gzipSize(script) {
  return gzipSync(script, { level: 9 }).length;
}

/** Serves a script and the routes that `addRoutes` adds on loopback, and hands over the open page. */
export async function withPage(script, addRoutes, use, engineFlags = '') {
  const { default: express } = await import('express');
  const { chromium } = await import('@playwright/test');
  const app = express().set('etag', false);
  // An isolated page gets a finer clock.
  const isolation = {
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
  };
  app.get('/', (_, response) =>
    response.set(isolation).send('<script type="module" src="main.js"></script>'),
  );
  app.get('/main.js', (_, response) => response.type('js').send(script));
  addRoutes(app);

  const server = app.listen(0, '127.0.0.1');
  const browser = await chromium.launch({
    executablePath: await ensureBrowser(),
    args: [...BROWSER_FLAGS, `--js-flags=--expose-gc ${engineFlags}`],
  });
  try {
    console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}\n`);
    const page = await browser.newPage();
    page.on('pageerror', (error) => {
      console.error(error);
      process.exitCode = 1;
    });
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.waitForFunction(() => 'bench' in globalThis);
    await use(page);
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}
