// Times the built command on a document, and on one ten times its size.
// Usage: npm run bench [-- <document>]. With no document, it makes one up.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isObject, type JsonObject } from '../src/document/json.js';
import { parseBytes } from '../src/document/parse-bytes.js';

const CLI = resolve(import.meta.dirname, '../dist/cli.js');
const RUNS = 3;
const SCHEMA_REFERENCE = /^#\/(definitions|components\/schemas)\/[^/]+/;

/** Processor time stays comparable on a busy machine, where wall time does not. */
const REPORT_PROCESSOR_TIME = `data:text/javascript,process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  console.log(String((user + system) / 1e6));
})`;

interface Timing {
  readonly wall: number;
  readonly processor: number;
}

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

function timeCommand(document: string, out: string): Timing & { endpoints: string } {
  const args = ['--import', REPORT_PROCESSOR_TIME, CLI, document, '--out', out];
  const start = performance.now();
  const printed = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });
  return {
    wall: (performance.now() - start) / 1000,
    processor: Number(printed.trimEnd().split('\n').at(-1)),
    endpoints: /\d+ endpoints?/.exec(printed)?.[0] ?? '',
  };
}

function measure(document: JsonObject, times: number, scratch: string): Timing {
  const path = join(scratch, `${times}.json`);
  writeFileSync(path, JSON.stringify(multiply(document, times), null, 2));
  const runs = Array.from({ length: RUNS }, (_, run) =>
    timeCommand(path, join(scratch, `${times}-${run}`)),
  );
  const median = (key: keyof Timing): number =>
    runs.map((run) => run[key]).sort((a, b) => a - b)[Math.floor(RUNS / 2)];
  const [wall, processor] = [median('wall'), median('processor')];
  const size = `${(statSync(path).size / 1024 / 1024).toFixed(1)} MB, ${runs[0].endpoints}`;
  console.log(`${times}x: ${size}, ${wall.toFixed(1)} s wall, ${processor.toFixed(1)} s processor`);
  return { wall, processor };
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
  const ratio = (key: keyof Timing): string =>
    `${(tenfold[key] / once[key]).toFixed(1)}x ${key} time`;
  console.log(`Ten times the size takes ${ratio('wall')} and ${ratio('processor')}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
