import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, truncateSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  answering,
  assertHas,
  fixture,
  generate,
  ref,
  runIn,
  text,
  workspace,
} from './run-generator.js';

describe('encodings', () => {
  const sources = {
    'api.yaml': readFileSync(fixture('names.yaml'), 'utf8'),
    'api.json': JSON.stringify(answering({ 名字: { ...text, enum: ['é'] } }), null, 2),
  };
  const variants: Record<string, (source: string) => Uint8Array> = {
    'a byte-order mark': (source) => Buffer.from(`\uFEFF${source}`),
    CRLF: (source) => Buffer.from(source.replaceAll('\n', '\r\n')),
    'UTF-16LE': (source) => Buffer.from(`\uFEFF${source}`, 'utf16le'),
    'UTF-16BE': (source) => Buffer.from(`\uFEFF${source}`, 'utf16le').swap16(),
    'UTF-16 with no mark': (source) => Buffer.from(source, 'utf16le'),
  };
  for (const [variant, encode] of Object.entries(variants)) {
    it(`${variant} changes nothing`, async () => {
      for (const [name, source] of Object.entries(sources)) {
        const plain = await runIn(workspace({ [name]: source }), name);
        const other = await runIn(workspace({ [name]: encode(source) }), name);
        assert.equal(other.status, 0);
        assert.deepEqual(other.files, plain.files);
      }
    });
  }
});

describe('a broken document gets one message with its place', () => {
  const paths = (yaml: string): string => `openapi: 3.0.0\npaths: ${yaml}`;
  const aliases = Array.from(
    { length: 9 },
    (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`,
  );
  const chain = Array.from({ length: 200 }, (_, n) => [`M${n}`, ref(`M${n + 1}`)]);
  const cases: [string, string | Uint8Array, RegExp][] = [
    ['empty', ' \n', /doc: is empty/],
    ['HTML', '<!doctype html>', /doc: is HTML/],
    [
      'JSON',
      '{\n  "openapi": "3.0.0"\n  "paths": {}\n}',
      /doc:3:3: is not valid JSON \(comma expected/,
    ],
    ['YAML', 'openapi: 3.0.0\npaths: {}\npaths: {}', /doc:3:1: is not valid YAML \(duplicated/],
    [
      'a code page',
      Buffer.from('openapi: 3.0.0\nx: café ', 'latin1'),
      /doc:2:7: is not valid UTF-8/,
    ],
    ['no version', 'name: app', /doc: is not an OpenAPI document/],
    ['a later version', 'openapi: 4.0.0', /doc at openapi: version "4.0.0" is not supported/],
    ['no paths', 'swagger: "2.0"', /doc: has no "paths"/],
    ['an operation', paths('{ /a: { get: 1 } }'), /doc at paths > \/a > get: must be an object/],
    ['deep JSON', `${'['.repeat(50_000)}${']'.repeat(50_000)}`, /more than 128 levels/],
    ['deep, cut JSON', '['.repeat(50_000), /more than 128 levels/],
    ['deep YAML', `a: ${'['.repeat(50_000)}`, /more than 128 levels/],
    ['an alias inside itself', 'a: &a [*a]', /more than 128 levels|not valid YAML/],
    ['multiplying aliases', ['a0: &a0 x', ...aliases].join('\n'), /limit of 3,000,000 values/],
    [
      'a chain of $refs',
      JSON.stringify(answering({}, Object.fromEntries(chain))),
      /M0: its chain of \$refs/,
    ],
  ];
  for (const [name, content, message] of cases) {
    it(name, async () => {
      const { status, stderr, files } = await runIn(workspace({ doc: content }), 'doc');
      assert.equal(status, 1);
      assert.match(stderr, /^error: .*\n$/);
      assert.match(stderr, message);
      assert.deepEqual(files, {});
    });
  }

  it('a missing file', async () => {
    assert.match((await runIn(workspace(), 'none.yaml')).stderr, /none\.yaml: no such file/);
  });

  it('a file past the size limit', async () => {
    const folder = workspace({ doc: '' });
    truncateSync(join(folder, 'doc'), 51 * 1024 * 1024);
    assert.match((await runIn(folder, 'doc')).stderr, /larger than the limit of 50 MB/);
  });
});

describe('other files', () => {
  it('are followed, there and back, with one model for each schema', async () => {
    const { code, stderr } = await generate('split.yaml');
    assert.equal(stderr, '');
    assertHas(
      code,
      'getOwners(): Observable<Person>',
      'Person { name?: Name; address?: Address; heir?: Person; }',
    );
  });

  it('give a warning and unknown when missing', async () => {
    const { status, code, stderr } = await generate(answering({ a: { $ref: 'gone.yaml#/A' } }));
    assert.equal(status, 0);
    assertHas(code, 'a(): Observable<unknown>');
    assert.match(stderr, /^warning: .* > schema: .*gone\.yaml: no such file\n$/);
  });

  it('give an error when broken, but only if the output needs them', async () => {
    const run = (schema: object) =>
      runIn(
        workspace({ doc: JSON.stringify(answering({ a: schema })), 'b c.yaml': 'a: [' }),
        'doc',
      );
    assert.match(
      (await run({ $ref: 'b c.yaml' })).stderr,
      /^error: .*b c\.yaml:\d+:\d+: is not valid YAML/,
    );
    assert.equal((await run({ ...text, example: { $ref: 'b c.yaml' } })).status, 0);
  });
});

describe('a URL', async () => {
  const requests: string[] = [];
  const local = pathToFileURL(fixture('parts/owner.yaml')).href;
  const pages: Record<string, object> = {
    '/v1/docs': answering({ a: { $ref: 'name.json?key=hush' }, b: { $ref: local } }),
    '/v1/name.json': text,
  };
  const server = createServer(({ url = '', headers }, response) => {
    requests.push(`${url} ${headers.authorization ?? ''}`.trim());
    const page = pages[url.replace(/\?.*/, '')];
    if (url === '/moved') response.writeHead(302, { Location: '/v1/docs' }).end();
    else response.writeHead(page ? 200 : 404).end(JSON.stringify(page));
  }).listen(0, '127.0.0.1');
  after(() => server.close());
  await once(server, 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  it('is read with its credentials, and nothing else is fetched', async () => {
    const { code, stdout, stderr } = await runIn(
      workspace(),
      `http://me:hush@${host}/v1/docs?key=hush`,
    );
    assert.deepEqual(requests, [`/v1/docs?key=hush Basic ${btoa('me:hush')}`]);
    assertHas(code, 'a(): Observable<unknown>');
    assertHas(stderr, 'name.json: is fetched only with --remote-refs');
    assert.doesNotMatch(code + stdout + stderr, /hush/);
  });

  it('leads to remote files with the flag, but never to local ones', async () => {
    const { code } = await runIn(workspace(), `http://${host}/moved`, '--remote-refs');
    assertHas(code, 'a(): Observable<Name>', 'type Name = string', 'b(): Observable<unknown>');
  });

  it('keeps its secrets when its scheme is forgotten', async () => {
    const { stderr } = await runIn(workspace(), `me:hush@${host}/docs?key=hush`);
    assert.match(stderr, /docs: no such file/);
    assert.doesNotMatch(stderr, /hush/);
  });

  it('keeps its secrets out of an error', async () => {
    const { status, stderr } = await runIn(workspace(), `http://me:hush@${host}/none?key=hush`);
    assert.equal(status, 1);
    assert.equal(stderr, `error: http://${host}/none: the server answered with status 404\n`);
  });
});
