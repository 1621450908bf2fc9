import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import {
  answering,
  assertHas,
  fixture,
  generate,
  runIn,
  text,
  workspace,
} from './run-generator.js';

const REQUESTS = fixture('requests.yaml');
const SPLIT = fixture('split.yaml');

describe('the output folder', () => {
  it('holds a class for each tag, the models and an index', async () => {
    const { files, stdout } = await generate('requests.yaml');
    const names = [
      'books.api.ts',
      'index.ts',
      'json-string.ts',
      'models.ts',
      'package.json',
      'session.api.ts',
    ];
    assert.deepEqual(Object.keys(files), names);
    assertHas(files['index.ts'], "export * from './books.api';", "export * from './models';");
    assertHas(stdout, '13 endpoints in 2 services', "provideRetrofit({ baseUrl: '/v2' })");
  });

  it('gets the same bytes wherever the document lies', async () => {
    const moved = await runIn(workspace({ 'x.yml': readFileSync(REQUESTS) }), 'x.yml');
    assert.deepEqual(moved.files, (await generate('requests.yaml')).files);
  });

  it("loses stale generated files, and keeps the user's, even a copy of a generated one", async () => {
    const root = workspace({ 'api/mine.ts': 'mine' });
    const { folder } = await runIn(root, REQUESTS);
    copyFileSync(join(folder, 'books.api.ts'), join(folder, 'copy.api.ts'));
    const { files } = await runIn(root, SPLIT);
    assert.deepEqual(Object.keys(files), [
      'copy.api.ts',
      'index.ts',
      'mine.ts',
      'models.ts',
      'owners.api.ts',
      'package.json',
    ]);
    assert.equal(files['mine.ts'], 'mine');
  });

  it("is left alone when a file of the user's is in the way", async () => {
    const { status, stderr, files } = await runIn(workspace({ 'api/models.ts': 'mine' }), REQUESTS);
    assert.equal(status, 1);
    assert.match(stderr, /models\.ts: was not written by this generator/);
    assert.deepEqual(files, { 'models.ts': 'mine' });
  });

  it("tells bundlers that it has no side effects, but leaves a package.json of the user's alone", async () => {
    assert.equal(
      JSON.parse((await generate('split.yaml')).files['package.json']).sideEffects,
      false,
    );
    const { files, stderr } = await runIn(workspace({ 'api/package.json': '{}' }), SPLIT);
    assert.equal(files['package.json'], '{}');
    assertHas(stderr, 'add "sideEffects": false');
  });

  it('is not written through a link', async () => {
    const { folder, files } = await generate('split.yaml');
    const root = workspace();
    mkdirSync(join(root, 'api'));
    symlinkSync(join(folder, 'index.ts'), join(root, 'api/index.ts'));
    const run = await runIn(root, REQUESTS);
    assert.equal(run.status, 1);
    assert.deepEqual(run.files, { 'index.ts': files['index.ts'] });
  });

  it('is left as it was by a broken document', async () => {
    const root = workspace({ 'broken.json': '{' });
    const before = await runIn(root, REQUESTS);
    const after = await runIn(root, 'broken.json');
    assert.equal(after.status, 1);
    assert.deepEqual(after.files, before.files);
  });
});

describe('--check', () => {
  it('passes on a current folder, whatever its line ends', async () => {
    const root = workspace();
    const { folder, files } = await runIn(root, SPLIT);
    writeFileSync(join(folder, 'models.ts'), files['models.ts'].replaceAll('\n', '\r\n'));
    assert.equal((await runIn(root, SPLIT, '--check')).status, 0);
  });

  it('names what is changed, missing or stale, and writes nothing', async () => {
    const root = workspace();
    const before = await runIn(root, SPLIT);
    const { status, stderr, files } = await runIn(root, REQUESTS, '--check');
    assert.equal(status, 1);
    assertHas(stderr, 'out of date', 'models.ts', 'books.api.ts', 'owners.api.ts');
    assert.deepEqual(files, before.files);
  });
});

describe('the command', () => {
  it('binds services to a named client', async () => {
    const { code, stdout } = await generate(answering({ a: text }), '--client', 'billing');
    assertHas(code, "@Api({ path: 'a', client: 'billing' })");
    assertHas(stdout, "{ name: 'billing', baseUrl: '/' }");
  });

  it('explains every flag', async () => {
    const { status, stdout } = await runIn(workspace(), '--help');
    assert.equal(status, 0);
    const envelope = ['code', 'message', 'data', 'success'].map((part) => `--envelope-${part}`);
    assertHas(
      stdout,
      '--out',
      '--check',
      '--client',
      '--remote-refs',
      '--no-envelope',
      ...envelope,
    );
  });

  it('keeps a document from driving the terminal', async () => {
    const { stderr } = await generate(answering({ a: { $ref: '#/\u001b[2J\nerror: forged' } }));
    assert.match(stderr, /^warning: .*\\u001b\[2J\\u000aerror: forged.*\n$/);
  });

  it('exits with a failure from a real process', () => {
    const args = ['--import', 'tsx', join(import.meta.dirname, '../src/cli.ts'), REQUESTS];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    assert.equal(status, 1);
    assert.match(stderr, /required option '-o, --out <folder>'/);
  });
});
