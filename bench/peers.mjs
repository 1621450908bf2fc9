// What other libraries add to the app of the size check, and the lines of one screen in two of them.
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies } from '../scripts/dependencies.mjs';
import { BENCH, buildLibrary, buildPage, gzipSize } from './page.mjs';

const PEERS = {
  'TanStack Query': 'tanstack',
  '@delon/theme': 'delon',
  'ts-retrofit': 'ts-retrofit',
};
/** Both are compiled with the peers, so neither can be wrong in its types. */
const SCREENS = { 'ngx-retrofit': 'our-screen.api', 'TanStack Query': 'tanstack-screen' };

ensureDependencies();
ensureDependencies(BENCH);
buildLibrary();

const baseline = gzipSize(buildPage('size/hand-written.ts'));
for (const [name, entry] of Object.entries(PEERS)) {
  const added = gzipSize(buildPage(`peers/${entry}.ts`, 'peers/tsconfig.json')) - baseline;
  console.log(`${name}: ${added} gzip bytes over ${baseline}`);
}

// Its adapter imports Angular's core whole, so most of what it adds is Angular's code.
const { outputFiles } = buildSync({
  stdin: {
    contents: `export { injectMutation, injectQuery, provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';`,
    resolveDir: BENCH,
  },
  external: ['@angular/*'],
  define: { ngDevMode: 'false' },
  format: 'esm',
  bundle: true,
  minify: true,
  write: false,
});
console.log(`TanStack Query's own code: ${gzipSize(outputFiles[0].text)} gzip bytes`);

for (const [name, file] of Object.entries(SCREENS)) {
  const lines = readFileSync(join(BENCH, 'peers', `${file}.ts`), 'utf8').split('\n');
  const code = lines.filter((line) => line && !line.startsWith('import '));
  console.log(`${name}: a list-and-edit screen in ${code.length} lines`);
}
