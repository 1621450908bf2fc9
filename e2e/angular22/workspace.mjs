// A copy of the sources below this folder finds Angular 22 here, and the test tools in the
// workspace above. Links would not do: Node and esbuild resolve from a file's real path.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies, ROOT } from '../../scripts/dependencies.mjs';

const HERE = join(ROOT, 'e2e/angular22');

export const COPY = join(HERE, 'tmp');
export const NG = join(HERE, 'node_modules/@angular/cli/bin/ng.js');
export const NODE = join(
  HERE,
  'node_modules/node/bin',
  process.platform === 'win32' ? 'node.exe' : 'node',
);

const SOURCES = [
  'angular.json',
  'tsconfig.json',
  'scripts/browser.mjs',
  'projects/ngx-retrofit',
  'e2e/ssr',
  'e2e/support/browser.ts',
  'e2e/support/loopback.ts',
  'e2e/angular22/app',
  'e2e/angular22/support',
  'e2e/angular22/built-app.test.ts',
];

/** Installs Angular 22, and a Node that is new enough for it. */
export function ensureToolchain() {
  ensureDependencies(HERE);
  // The package gets its binary in an install script, and `ensureDependencies` runs none.
  if (!existsSync(NODE)) execSync('npm rebuild node', { cwd: HERE, stdio: 'inherit' });
}

export function copySources() {
  rmSync(COPY, { recursive: true, force: true });
  mkdirSync(COPY);
  writeFileSync(join(COPY, 'package.json'), '{ "private": true, "type": "module" }');
  // The schematics do not run on the app's Angular; the install test tries them with each CLI.
  const filter = (path) => path !== join(ROOT, 'projects/ngx-retrofit/schematics');
  for (const path of SOURCES) {
    cpSync(join(ROOT, path), join(COPY, path), { recursive: true, filter });
  }
}

/** Puts the built library where an app that installed it would have it. */
export function copyBuiltLibrary() {
  for (const path of ['package.json', 'dist/ngx-retrofit']) {
    cpSync(join(ROOT, path), join(COPY, 'node_modules/ngx-retrofit', path), { recursive: true });
  }
}
