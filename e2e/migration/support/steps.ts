import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT } from '../../../scripts/dependencies.mjs';

const HOME = join(ROOT, 'e2e/migration');
/** In the repository, so that the apps find its packages. */
export const APPS = join(ROOT, 'tmp/migration');

/** The steps of docs/httpclient.md. A step's folder holds the files that it changes. */
export const STEPS = [
  { name: '0-http-client', deletes: [] },
  {
    name: '1-interceptors',
    deletes: ['token.interceptor.ts', 'locale.interceptor.ts', 'log.interceptor.ts'],
  },
  { name: '2-one-service', deletes: [] },
  { name: '3-every-service', deletes: ['base-url.interceptor.ts', 'error.interceptor.ts'] },
  { name: '4-typed-errors', deletes: ['failure.ts'] },
];

/** Writes the whole app as each step leaves it, with the same specs beside it, into `APPS`. */
export function assembleApps(): void {
  rmSync(APPS, { recursive: true, force: true });
  mkdirSync(APPS, { recursive: true });
  const tsconfig = {
    extends: join(HOME, 'tsconfig.json'),
    compilerOptions: { types: ['jasmine'] },
    include: ['**/*.ts'],
  };
  writeFileSync(join(APPS, 'tsconfig.json'), JSON.stringify(tsconfig));

  let before = join(HOME, 'specs');
  for (const { name, deletes } of STEPS) {
    const app = join(APPS, name);
    cpSync(before, app, { recursive: true });
    cpSync(join(HOME, 'steps', name), app, { recursive: true });
    for (const file of deletes) rmSync(join(app, file));
    before = app;
  }
}

/** The lines of all of an app's files but its specs, as Prettier sets them, less blanks and comments. */
export async function countLines(step: string): Promise<number> {
  const specs = readdirSync(join(HOME, 'specs'));
  let count = 0;
  for (const file of readdirSync(join(APPS, step)).filter((name) => !specs.includes(name))) {
    const filepath = join(APPS, step, file);
    const options = { ...(await resolveConfig(filepath)), filepath };
    const text = await format(readFileSync(filepath, 'utf8'), options);
    count += text.split('\n').filter((line) => !/^\s*($|\/\/|\/?\*)/.test(line)).length;
  }
  return count;
}
