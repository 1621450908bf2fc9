// Generates a client from each document in a folder, and checks that it has one endpoint for each
// operation, compiles under `strict`, and passes the library's definition checks.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { $RefParser } from '@apidevtools/json-schema-ref-parser';
import { NEVER } from 'rxjs';
import { runCommand } from '../src/command.js';
import { parseBytes } from '../src/document/parse-bytes.js';
import { compileClients } from './compile-clients.js';
import { definitionFaults, library, loadClient } from './load-client.js';

const METHOD = /^(get|put|post|delete|options|head|patch|trace)$/i;

/** Counted apart from the generator's own reading, which is what is being checked. */
async function countOperations(path: string): Promise<number> {
  const document = parseBytes(readFileSync(path), path) as {
    paths?: Record<string, { $ref?: string }>;
  };
  const items = Object.entries(document.paths ?? {}).filter(([key]) => !key.startsWith('x-'));
  const refs = items.some(([, item]) => item?.$ref)
    ? await new $RefParser().resolve(path, { resolve: { http: false } })
    : undefined;
  return items
    .flatMap(([, item]) => Object.keys((item?.$ref ? refs?.get(item.$ref) : item) ?? {}))
    .filter((key) => METHOD.test(key)).length;
}

/** Gives the generator's error, if it fails. */
async function generate(document: string, out: string): Promise<string | undefined> {
  let messages = '';
  const status = await runCommand([document, '--out', out], {
    workingFolder: process.cwd(),
    out: () => undefined,
    error: (text) => (messages += text),
  });
  return status === 0 ? undefined : messages.trim();
}

function report(name: string, summary: string, faults: readonly string[]): void {
  console.log(`${faults.length === 0 ? 'ok  ' : 'FAIL'} ${name}: ${summary}`);
  for (const fault of faults) console.log(`       ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}

async function checkFolder(folder: string, scratch: string): Promise<void> {
  const names = readdirSync(folder).filter((name) => /\.(json|ya?ml)$/i.test(name));
  if (names.length === 0) report(folder, 'nothing to check', ['no .json, .yaml or .yml file']);
  const generated = new Map<string, string>();
  for (const name of names.sort()) {
    const error = await generate(join(folder, name), join(scratch, name));
    if (error === undefined) generated.set(name, join(scratch, name));
    else report(name, 'not generated', [error]);
  }
  const compileFaults = compileClients([...generated.values()]);
  for (const [name, out] of generated) {
    const endpoints = await loadClient(out, library.provideRetrofit({ baseUrl: '/' }), () => NEVER);
    const operations = await countOperations(join(folder, name));
    report(name, `${operations} operations, ${endpoints.size} endpoints`, [
      ...(operations === endpoints.size ? [] : ['the counts differ']),
      ...(compileFaults.get(out) ?? []),
      ...definitionFaults(endpoints),
    ]);
  }
}

const [folder] = process.argv.slice(2);
if (folder === undefined) {
  console.error('Usage: npm run check-documents -- <folder of OpenAPI documents>');
  process.exit(1);
}
const scratch = mkdtempSync(join(tmpdir(), 'openapi-check-'));
try {
  await checkFolder(resolve(process.env['INIT_CWD'] ?? '.', folder), scratch);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
