import { exec } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../dependencies.mjs';

/** Every kind of file that the package holds. It needs one of each, and holds nothing else. */
const CONTENTS = [
  /^package\.json$/,
  /^README\.md$/,
  /^LICENSE$/,
  /^dist\/ngx-retrofit\/fesm2022\/[\w-]+\.mjs$/,
  /^dist\/ngx-retrofit\/fesm2022\/[\w-]+\.mjs\.map$/,
  /^dist\/ngx-retrofit\/types\/[\w-]+\.d\.ts$/,
  /^dist\/schematics\/collection\.json$/,
  /^dist\/schematics\/package\.json$/,
  /^dist\/schematics\/ng-add\/schema\.json$/,
  /^dist\/schematics\/api\/schema\.json$/,
  /^dist\/schematics\/api\/files\/[\w.]+\.template$/,
  /^dist\/schematics\/(api|ng-add|workspace)\/[\w-]+\.js$/,
];

/** What is wrong with a package of these files, each given by its path from the package's root. */
export function findContentFaults(files) {
  const stray = files.filter((file) => !CONTENTS.some((kind) => kind.test(file)));
  const missing = CONTENTS.filter((kind) => !files.some((file) => kind.test(file)));
  return [
    ...stray.map((file) => `${file} does not belong in the package.`),
    ...missing.map((kind) => `No file in the package matches ${kind}.`),
  ];
}

/** Runs `npm pack` at the root, which builds first, and gives the tarball and its files. */
export async function pack(destination) {
  // A script in the foreground would print into the JSON.
  const command = `npm pack --json --foreground-scripts=false --pack-destination "${destination}"`;
  const { stdout } = await promisify(exec)(command, { cwd: ROOT });
  const [{ filename, files }] = Object.values(JSON.parse(stdout));
  return { tarball: join(destination, filename), files: files.map(({ path }) => path) };
}
