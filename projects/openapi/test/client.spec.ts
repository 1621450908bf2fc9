import '@angular/compiler';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { type HttpRequest, HttpResponse } from '@angular/common/http';
import { firstValueFrom, of } from 'rxjs';
import { library, loadClient } from '../scripts/load-client.js';
import { answering, assertHas, fixture, generate, integer, object, text } from './run-generator.js';

const { provideRetrofit, withAuth, withEnvelope } = library;
const { folder: requests } = await generate('requests.yaml');
const { folder: swagger } = await generate('swagger.yaml');

/** Calls a generated method, and gives the request that reaches the back end. */
async function send(
  folder: string,
  name: string,
  ...args: unknown[]
): Promise<HttpRequest<unknown>> {
  const sent: HttpRequest<unknown>[] = [];
  const retrofit = provideRetrofit({ baseUrl: '/v2' }, withAuth({ token: () => 'abc' }));
  const endpoints = await loadClient(folder, retrofit, (request) => {
    sent.push(request);
    return of(new HttpResponse({ status: 204 }));
  });
  await firstValueFrom(endpoints.get(name)!(...args));
  return sent[0];
}

function line({ method, urlWithParams }: HttpRequest<unknown>): string {
  return `${method} ${decodeURIComponent(urlWithParams)}`;
}

function content(request: HttpRequest<unknown>): unknown[] {
  return [
    request.headers.get('Content-Type') ?? request.detectContentTypeHeader(),
    request.serializeBody(),
  ];
}

it('every fixture gives one endpoint for each operation, compiles and is well defined', () => {
  const args = ['--import', 'tsx', 'scripts/check-documents.ts', fixture('')];
  const cwd = join(import.meta.dirname, '..');
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  assertHas(
    stdout,
    'ok   names.yaml: 12 operations, 12 endpoints',
    'ok   split.yaml: 1 operations',
  );
});

describe('a generated client sends', () => {
  it('query and header parameters in their styles', async () => {
    const list = await send(
      requests,
      'BooksApi.listBooks',
      3,
      { page: 2, ids: [1, 2] },
      [4, 5],
      't',
    );
    assert.equal(line(list), 'GET /v2/books?shelf=3&page=2&ids=1,2&rooms=4|5');
    assert.equal(list.headers.get('X-Trace-Id'), 't');
    const search = await send(
      requests,
      'BooksApi.search',
      { author: 'a', years: [1] },
      { size: 9 },
      [1, 2],
    );
    assert.equal(
      line(search),
      'GET /v2/books/?filter[author]=a&filter[years][]=1&size=9&words=1 2',
    );
  });

  it('path parameters in their styles', async () => {
    const request = await send(requests, 'BooksApi.editions', [1, 2], 'pdf', [3, 4]);
    assert.equal(line(request), 'GET /v2/books/editions;years=1,2/.pdf/3,4');
  });

  it('JSON, under its own media type, and a JSON string in quotes', async () => {
    const patch = await send(requests, 'BooksApi.amend', 1, { a: null });
    assert.deepEqual(content(patch), ['application/merge-patch+json', '{"a":null}']);
    assert.deepEqual(content(await send(requests, 'BooksApi.rename', 1, 'Emma')), [
      'application/json',
      '"Emma"',
    ]);
  });

  it('forms, parts and bytes', async () => {
    const form = await send(requests, 'SessionApi.login', 'a b', [1, 2]);
    assert.deepEqual(content(form), ['application/x-www-form-urlencoded', 'name=a%20b&scopes=1,2']);
    const file = new Blob(['x']);
    const upload = await send(requests, 'BooksApi.uploadCover', 1, file, 'Front');
    assert.deepEqual([...(upload.body as FormData).keys()], ['file', 'caption']);
    assert.deepEqual(content(await send(requests, 'BooksApi.setCover', 1, file)), [
      'image/png',
      file,
    ]);
  });

  it('for text and blobs where the answer is one', async () => {
    assert.equal((await send(requests, 'BooksApi.title', 1)).responseType, 'text');
    assert.equal((await send(requests, 'BooksApi.cover', 1)).responseType, 'blob');
  });

  it('the token, unless the operation opts out', async () => {
    assert.equal(
      (await send(requests, 'BooksApi.title', 1)).headers.get('Authorization'),
      'Bearer abc',
    );
    assert.equal(
      (await send(requests, 'SessionApi.login', 'a')).headers.get('Authorization'),
      null,
    );
  });

  it('what a Swagger 2.0 document describes', async () => {
    assert.equal(
      line(await send(swagger, 'RecordApi.list', [1, 2], ['a', 'b'])),
      'GET /v2/records?ids=1,2&tags=a&tags=b',
    );
    const upload = await send(swagger, 'RecordApi.upload', [new Blob(), new Blob()], 'n');
    assert.deepEqual([...(upload.body as FormData).keys()], ['files', 'files', 'note']);
    const download = await send(swagger, 'RecordApi.export', 'all', 2020, { title: 't' });
    assert.equal(line(download), 'GET /v2/records/export/all?full=1&year=2020&title=t');
    assert.equal(download.responseType, 'blob');
  });
});

it('a generated client returns the data inside the envelope, and other answers whole', async () => {
  const wrap = (data: object): object => object({ code: integer, message: text, data });
  const { folder } = await generate(
    answering({ a: wrap(text), b: wrap(integer), raw: object({ up: text }) }),
  );
  const endpoints = await loadClient(
    folder,
    provideRetrofit({ baseUrl: '' }, withEnvelope({ success: 0 })),
    ({ url }) =>
      of(new HttpResponse({ body: url === '/raw' ? { up: 'yes' } : { code: 0, data: 'inner' } })),
  );
  assert.equal(await firstValueFrom(endpoints.get('ThingsApi.a')!()), 'inner');
  assert.deepEqual(await firstValueFrom(endpoints.get('ThingsApi.raw')!()), { up: 'yes' });
});
