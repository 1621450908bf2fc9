import assert from 'node:assert/strict';
import { type Files, newApp, run } from './workspace';

export const MAIN = 'src/main.ts';
export const CONFIG = 'src/app/app.config.ts';
export const SERVER_CONFIG = 'src/app/app.config.server.ts';
export const MODULE = 'src/app/app-module.ts';

export const RETROFIT = `provideRetrofit({ baseUrl: '/api' }, withCache(), withDevLogging(), withTimeout(30000), withDevtools())`;
export const BOTH = `provideHttpClient(), ${RETROFIT}`;

const IMPORT = /^import .*\n/gm;
const ADDITION = /«([^»]*)»/g;

/**
 * Runs `ng add` on an app with these files, in which «…» marks what it must add. Import lines
 * are not compared. Every other file must stay as it is, and a second run must change nothing.
 */
export async function assertAdds(marked: Files, options: object = {}): Promise<void> {
  const before = mapTexts(marked, (text) => text.replace(ADDITION, ''));
  const edited = Object.fromEntries(Object.entries(marked).filter(([, text]) => /«/.test(text)));

  const { tree, changed } = await run('ng-add', await newApp(options, before));

  assert.deepEqual(
    mapTexts(changed, (text) => text.replace(IMPORT, '')),
    mapTexts(edited, (text) => text.replace(ADDITION, '$1').replace(IMPORT, '')),
  );
  assert.deepEqual((await run('ng-add', tree)).changed, {});
}

function mapTexts(files: Files, change: (text: string) => string): Files {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]));
}
