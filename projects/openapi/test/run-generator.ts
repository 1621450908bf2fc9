import assert from 'node:assert/strict';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { runCommand } from '../src/command.js';

const scratch = mkdtempSync(join(tmpdir(), 'openapi-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export interface Run {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly folder: string;
  /** What the output folder holds afterwards. */
  readonly files: Record<string, string>;
  /** All of that on one line, without the breaks and trailing commas of the formatter. */
  readonly code: string;
}

/** A new folder that holds these files. */
export function workspace(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fixture(name: string): string {
  return join(import.meta.dirname, 'documents', name);
}

/** Runs the command in a folder, with `--out api`. */
export async function runIn(workingFolder: string, ...args: string[]): Promise<Run> {
  let stdout = '';
  let stderr = '';
  const status = await runCommand([...args, '--out', 'api'], {
    workingFolder,
    out: (text) => (stdout += text),
    error: (text) => (stderr += text),
  });
  const folder = join(workingFolder, 'api');
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  const files = Object.fromEntries(
    names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
  const code = Object.values(files)
    .join('\n')
    .replace(/,\n\s*\)/g, ')')
    .replace(/\(\n\s*/g, '(')
    .replace(/\s+/g, ' ');
  return { status, stdout, stderr, folder, files, code };
}

/** Runs the command on a document given as an object, or by the name of a fixture. */
export function generate(document: object | string, ...flags: string[]): Promise<Run> {
  if (typeof document === 'string') return runIn(workspace(), fixture(document), ...flags);
  return runIn(workspace({ 'api.json': JSON.stringify(document) }), 'api.json', ...flags);
}

export function assertHas(text: string, ...fragments: string[]): void {
  for (const fragment of fragments) {
    assert.ok(text.includes(fragment), `Expected to find\n  ${fragment}\nin\n  ${text}`);
  }
}

/** A document with one GET for each of the answers, named by its key. */
export function answering(answers: Record<string, object>, schemas: object = {}): object {
  const paths = Object.entries(answers).map(([name, schema]) => {
    const responses = { 200: { content: { 'application/json': { schema } } } };
    return [`/${name}`, { get: { tags: ['things'], operationId: name, responses } }];
  });
  return { openapi: '3.0.3', paths: Object.fromEntries(paths), components: { schemas } };
}

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const ref = (name: string): object => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties: object): object => ({ type: 'object', properties });
export const list = (items: object): object => ({ type: 'array', items });

/** A document with these operations under the tag `things`. Keys read `GET /path name`. */
export function withOperations(operations: Record<string, object>, others: object = {}): object {
  const paths: Record<string, object> = {};
  for (const [key, operation] of Object.entries(operations)) {
    const [method, path, operationId] = key.split(' ');
    paths[path] = {
      ...paths[path],
      [method.toLowerCase()]: { tags: ['things'], operationId, ...operation },
    };
  }
  return { openapi: '3.1.0', paths, ...others };
}

export const gives = (schema: object, type = 'application/json'): object => ({
  responses: { 200: { content: { [type]: { schema } } } },
});
export const takes = (schema: object, type = 'application/json'): object => ({
  requestBody: { required: true, content: { [type]: { schema } } },
});
export const parameter = (
  place: string,
  name: string,
  schema: object = text,
  others: object = {},
): object => ({ in: place, name, schema, ...others });
export const complete = (properties: object): object => ({
  ...object(properties),
  required: Object.keys(properties),
});
