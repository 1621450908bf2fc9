// `npm run test:angular22 -- [names] [--no-build]`: runs the specs and the SSR tests on Angular 22.
// A name picks `<name>.spec.ts` or `<name>.test.ts`. `--no-build` takes the library from dist/.
import { execSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ensureBrowser } from '../../scripts/browser.mjs';
import { ensureDependencies, ROOT } from '../../scripts/dependencies.mjs';
import { COPY, copyBuiltLibrary, copySources, ensureToolchain, NG, NODE } from './workspace.mjs';

const names = process.argv.slice(2).filter((argument) => argument !== '--no-build');
const nameOf = (file) => basename(file).replace(/\.(spec|test)\.ts$/, '');

/** The files below a folder of the copy that have this ending and were asked for. */
function chosen(folder, ending) {
  return readdirSync(join(COPY, folder), { recursive: true })
    .filter((file) => file.endsWith(ending) && (!names.length || names.includes(nameOf(file))))
    .map((file) => join(folder, file));
}

ensureDependencies();
ensureToolchain();
copySources();

const specs = chosen('projects', '.spec.ts');
const tests = chosen('e2e', '.test.ts');
const unknown = names.filter((name) => ![...specs, ...tests].map(nameOf).includes(name));
if (unknown.length) {
  console.error(`No spec or test is named ${unknown.join(' or ')}.`);
  process.exit(1);
}

const env = { ...process.env, CHROME_BIN: await ensureBrowser(), NG_CLI_ANALYTICS: 'false' };

function runNode(...args) {
  if (spawnSync(NODE, args, { cwd: COPY, env, stdio: 'inherit' }).status !== 0) {
    process.exitCode = 1;
  }
}

if (specs.length) {
  const filters = names.length ? specs.map((file) => `--include=**/${basename(file)}`) : [];
  runNode(NG, 'test', 'ngx-retrofit', ...filters);
}

if (tests.length) {
  // By the workspace's own Angular, as the published package is.
  if (!process.argv.includes('--no-build')) {
    execSync('npm run build', { cwd: ROOT, stdio: 'inherit' });
  }
  copyBuiltLibrary();
  env.TSX_TSCONFIG_PATH = 'e2e/ssr/tsconfig.json';
  runNode('--import=tsx', '--test', '--test-reporter=spec', ...tests);
}
