// Checks that what compiled against a client from a released generator still compiles: every type
// keeps its name and its values, and every method takes what it took and gives what it gave.
// Usage: npm run check-release -- <folder of OpenAPI documents>
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { runCommand } from '../src/command.js';
import { compileClients, WORKSPACE } from './compile-clients.js';
import { generateInto } from './generate-into.js';
import { listDocuments } from './list-documents.js';
import { report } from './report.js';

const RELEASES = ['4f97c40', '9be0022'];
/** Inside the package, so that the released sources find its dependencies. */
const SCRATCH = resolve(import.meta.dirname, '../tmp/release');

async function loadRelease(commit: string): Promise<typeof runCommand> {
  const folder = join(SCRATCH, commit);
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync(
    'git',
    ['archive', `${commit}:projects/openapi`, 'src', 'package.json'],
    { cwd: WORKSPACE },
  );
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  const released = (await import(pathToFileURL(join(folder, 'src/command.ts')).href)) as {
    runCommand: typeof runCommand;
  };
  return released.runCommand;
}

/** One line for each promise of the released client, which compiles only if it is kept. */
function promisesOf(folder: string): string[] {
  return readdirSync(folder).flatMap((file) => {
    const source = readFileSync(join(folder, file), 'utf8');
    const types = [...source.matchAll(/^export (?:interface|type) ([^\s=]+)/gm)].flatMap(
      ([, name]) => [
        `Fits<before.${name}, after.${name}>`,
        `Fits<after.${name}, before.${name}>`,
        `Fits<keyof before.${name}, keyof after.${name}>`,
      ],
    );
    const service = /^export class (\S+)/m.exec(source)?.[1];
    const methods = [...(service ? source.matchAll(/^ {2}([^\s@(]+)\(/gm) : [])].flatMap(
      ([, name]) => {
        const [before, after] = ['before', 'after'].map((side) => `${side}.${service}['${name}']`);
        return [
          `Fits<Parameters<${before}>, Parameters<${after}>>`,
          `Fits<ReturnType<${after}>, ReturnType<${before}>>`,
        ];
      },
    );
    return [...types, ...methods];
  });
}

async function compare(commit: string, documents: string): Promise<void> {
  const release = await loadRelease(commit);
  const checks = new Map<string, { name: string; promises: string[] }>();
  for (const name of listDocuments(documents)) {
    const folder = join(SCRATCH, commit, 'clients', name);
    const document = join(documents, name);
    const quiet = { workingFolder: folder, out: () => undefined, error: () => undefined };
    if ((await release([document, '--out', 'before'], quiet)) !== 0) {
      report(name, `${commit} refuses it`, []);
      continue;
    }
    await generateInto(join(folder, 'after'), document);
    const promises = promisesOf(join(folder, 'before'));
    const header =
      "import type * as before from '../before'; import type * as after from '../after'; type Fits<A extends B, B> = [A, B]; export type Kept = [";
    mkdirSync(join(folder, 'check'));
    writeFileSync(join(folder, 'check/promises.ts'), `${header}\n${promises.join(',\n')}\n];`);
    checks.set(join(folder, 'check'), { name, promises });
  }
  const faults = compileClients([...checks.keys()]);
  for (const [folder, { name, promises }] of checks) {
    const broken = (faults.get(folder) ?? []).map((fault) =>
      fault.replace(
        /^.*?promises\.ts:(\d+)/,
        (place, line: string) => promises[Number(line) - 2] ?? place,
      ),
    );
    report(name, `${promises.length} promises of ${commit}`, broken);
  }
}

const [folder] = process.argv.slice(2);
if (folder === undefined) {
  console.error('Usage: npm run check-release -- <folder of OpenAPI documents>');
  process.exit(1);
}
rmSync(SCRATCH, { recursive: true, force: true });
try {
  const documents = resolve(process.env['INIT_CWD'] ?? '.', folder);
  for (const commit of RELEASES) await compare(commit, documents);
} finally {
  rmSync(SCRATCH, { recursive: true, force: true });
}
