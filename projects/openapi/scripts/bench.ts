// Times the built command on a document, and on one ten times its size.
// Usage: npm run bench [-- <document>]. With no document, it makes one up.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isObject, type JsonObject } from '../src/document/json.js';
import { parseBytes } from '../src/document/parse-bytes.js';
import { median, timeProcess } from './time-process.js';

const CLI = resolve(import.meta.dirname, '../dist/cli.js');
const RUNS = 3;
const SCHEMA_REFERENCE = /^#\/(definitions|components\/schemas)\/[^/]+/;

/** Each copy has its own paths and models but keeps its tags, so the classes grow as well. */
function multiply(document: JsonObject, times: number): JsonObject {
  const copies = (section: unknown): JsonObject => {
    const entries = Object.entries(isObject(section) ? section : {});
    const copy = (mark: string): [string, unknown][] =>
      entries.map(([key, value]) => [
        key.startsWith('/') ? `/${mark}${key}` : `${key}${mark}`,
        renamed(value, mark),
      ]);
    const more = Array.from({ length: times - 1 }, (_, index) =>
      copy(`Copy${index + 2}Of${times}`),
    );
    return Object.fromEntries([...entries, ...more.flat()]);
  };
  const { paths, definitions, components } = document;
  return isObject(components)
    ? {
        ...document,
        paths: copies(paths),
        components: { ...components, schemas: copies(components['schemas']) },
      }
    : { ...document, paths: copies(paths), definitions: copies(definitions) };
}

function renamed(value: unknown, mark: string): unknown {
  return JSON.parse(JSON.stringify(value), (key, item: unknown) => {
    if (typeof item !== 'string') return item;
    if (key === 'operationId') return `${item}${mark}`;
    return key === '$ref' ? item.replace(SCHEMA_REFERENCE, `$&${mark}`) : item;
  });
}

function madeUpDocument(): JsonObject {
  const described = (name: string): JsonObject => ({ type: 'string', description: `The ${name}.` });
  const names = Array.from({ length: 12 }, (_, index) => `field${index}`);
  const item = { $ref: '#/components/schemas/Item' };
  const content = { 'application/json': { schema: item } };
  const responses = { 200: { description: 'The item.', content } };
  const filters = names.slice(0, 5).map((name) => ({ name, in: 'query', schema: described(name) }));
  const operations = {
    parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
    get: {
      tags: ['items'],
      operationId: 'getItem',
      summary: 'Reads it.',
      parameters: filters,
      responses,
    },
    put: {
      tags: ['items'],
      operationId: 'putItem',
      summary: 'Replaces it.',
      requestBody: { content },
      responses,
    },
  };
  const properties = { parent: item, ...Object.fromEntries(names.map((n) => [n, described(n)])) };
  const schemas = { Item: { type: 'object', properties } };
  return multiply(
    { openapi: '3.0.3', paths: { '/items/{id}': operations }, components: { schemas } },
    150,
  );
}

function measure(document: JsonObject, times: number, scratch: string): number {
  const path = join(scratch, `${times}.json`);
  writeFileSync(path, JSON.stringify(multiply(document, times), null, 2));
  const runs = Array.from({ length: RUNS }, (_, run) =>
    timeProcess([CLI, path, '--out', join(scratch, `${times}-${run}`)]),
  );
  const seconds = median(runs.map(({ processor }) => processor));
  const endpoints = /\d+ endpoints?/.exec(runs[0].printed)?.[0];
  const megabytes = (statSync(path).size / 1024 / 1024).toFixed(1);
  console.log(
    `${times}x: ${megabytes} MB, ${endpoints}, ${seconds.toFixed(2)} s of processor time`,
  );
  return seconds;
}

const [argument] = process.argv.slice(2);
const source = argument && resolve(process.env['INIT_CWD'] ?? '.', argument);
const subject = source
  ? (parseBytes(readFileSync(source), source) as JsonObject)
  : madeUpDocument();
const scratch = mkdtempSync(join(tmpdir(), 'openapi-bench-'));
try {
  console.log(
    `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}; median of ${RUNS} runs`,
  );
  const [once, tenfold] = [1, 10].map((times) => measure(subject, times, scratch));
  console.log(`Ten times the size takes ${(tenfold / once).toFixed(1)}x the time.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
