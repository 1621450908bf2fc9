import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertAllCompile, clientOf, mustCompile } from './use-client.js';
import { HttpErrorResponse } from '@angular/common/http';
import { firstValueFrom, throwError } from 'rxjs';
import { library, loadClient } from '../scripts/load-client.js';
import {
  assertHas,
  complete,
  generate,
  gives,
  integer,
  list,
  object,
  parameter,
  ref,
  takes,
  text,
  withOperations,
} from './run-generator.js';

const { withAuth, withEnvelope } = library;
const auth = (): ReturnType<typeof withAuth> => withAuth({ token: () => 'abc' });
const wrap = (data: object, others: object = {}): object =>
  object({ code: integer, msg: text, data, ...others });
const wrapped = {
  'GET /a a': gives(wrap(text)),
  'GET /b b': gives(wrap(integer)),
  'GET /c c': gives(wrap(list(text))),
};

describe("the envelope's code", () => {
  it('is checked in every answer that has it, and in no other', async () => {
    const AjaxResult = { ...object({ empty: { type: 'boolean' } }), additionalProperties: true };
    const run = await generate(
      withOperations(
        {
          ...wrapped,
          'GET /page page': gives(object({ code: integer, msg: text, total: integer })),
          'GET /map map': gives(ref('AjaxResult')),
          'GET /coupon coupon': gives(object({ code: text, name: text })),
          'GET /file file': gives({}, 'application/pdf'),
        },
        { components: { schemas: { AjaxResult } } },
      ),
    );
    const client = await clientOf(run, withEnvelope({ success: 200, message: 'msg' }));
    assert.deepEqual(await client.receive('page', { code: 200, total: 3 }), {
      code: 200,
      total: 3,
    });
    assert.deepEqual(await client.receive('coupon', { code: 'X' }), { code: 'X' });
    for (const name of ['page', 'map'])
      await assert.rejects(client.receive(name, { code: 401 }), { kind: 'business' });
    const failure = client.receive('file', new Blob(['{"code":401}']), {
      'Content-Type': 'application/json',
    });
    await assert.rejects(failure, { kind: 'business' });
  });

  it("leaves a file's failing status an HttpStatusError", async () => {
    const run = await generate(
      withOperations({ ...wrapped, 'GET /file file': gives({}, 'application/pdf') }),
    );
    mustCompile(run);
    const endpoints = await loadClient(
      run.folder,
      library.provideRetrofit({ baseUrl: '' }, withEnvelope({ success: 200 })),
      () =>
        throwError(() => new HttpErrorResponse({ status: 404, error: new Blob(['{"code":4}']) })),
    );
    await assert.rejects(firstValueFrom(endpoints.get('ThingsApi.file')!()), { kind: 'http' });
  });

  it('is found in place of a file where it lies in a header object', async () => {
    const nested = (data: object): object =>
      gives(object({ header: object({ code: integer, msg: text }), data }));
    const run = await generate(
      withOperations({
        'GET /a a': nested(text),
        'GET /b b': nested(integer),
        'GET /file file': gives({}, 'application/pdf'),
      }),
    );
    mustCompile(run);
    const client = await clientOf(run, withEnvelope({ code: 'header.code', success: 200 }));
    const failure = client.receive('file', new Blob(['{"header":{"code":401}}']), {
      'Content-Type': 'application/json',
    });
    await assert.rejects(failure, { kind: 'business', code: 401 });
  });

  it('asks no withEnvelope of an app that only wants the file', async () => {
    const run = await generate(
      withOperations({ ...wrapped, 'GET /file file': gives({}, 'application/pdf') }),
    );
    const file = (await (await clientOf(run)).receive('file', new Blob(['%PDF']))) as Blob;
    assert.equal(await file.text(), '%PDF');
  });

  it('takes no envelope for the file, even one with the success code', async () => {
    const run = await generate(
      withOperations({ ...wrapped, 'GET /file file': gives({}, 'application/pdf') }),
    );
    const client = await clientOf(run, withEnvelope({ success: 200 }));
    await assert.rejects(client.receive('file', new Blob(['{"code":200}'])), { kind: 'business' });
  });

  it('is not looked for in a file or a text that may be JSON itself', async () => {
    const binary = { type: 'string', format: 'binary' };
    const run = await generate(
      withOperations({
        ...wrapped,
        'GET /json json': gives(binary),
        'GET /bytes bytes': gives(binary, '*/*'),
        'GET /any any': gives(text, '*/*'),
      }),
    );
    const client = await clientOf(run, withEnvelope({ success: 200 }));
    const country = '{"code":"DE"}';
    const json = { 'Content-Type': 'application/json' };
    for (const name of ['json', 'bytes']) {
      const file = (await client.receive(name, new Blob([country]), json)) as Blob;
      assert.equal(await file.text(), country);
    }
    assert.equal(await client.receive('any', country, json), country);
  });

  it('gives way to a boolean beside it in the set-up', async () => {
    const flag = { success: { type: 'boolean' } };
    const document = withOperations({
      'GET /a a': gives(wrap(text, flag)),
      'GET /b b': gives(wrap(integer, flag)),
    });
    const run = await generate(document);
    assertHas(run.stdout, '(body as { success?: boolean }).success === true');
    mustCompile(
      run,
      `import { withEnvelope } from 'ngx-retrofit'; [${/withEnvelope.*/.exec(run.stdout)?.[0]}];`,
    );
    assertHas((await generate(document, '--envelope-success', '7')).stdout, 'success: 7');
  });

  it('beside untyped data is pointed out, and a flag or OpenAPI 3.2 unwraps it', async () => {
    const document = withOperations(
      { 'GET /a a': gives(ref('Antwort')) },
      { components: { schemas: { Antwort: wrap({ type: 'object' }) } } },
    );
    const run = await generate(document);
    assertHas(run.code + run.stdout, 'Observable<Antwort>', '--envelope-data data');
    for (const { code, stdout } of [
      await generate(document, '--envelope-data', 'data'),
      await generate({ ...document, openapi: '3.2.0' }),
    ]) {
      assertHas(code + stdout, 'Observable<unknown>', 'withEnvelope(');
    }
  });
});

describe('credentials', () => {
  const schemes = (securitySchemes: object): object => ({ components: { securitySchemes } });

  it('are sent where "security: []" is only a default', async () => {
    const operations = { 'GET /a a': { security: [] } };
    const run = await generate(withOperations(operations));
    assertHas(run.stdout, 'no method is @Anonymous()');
    assert.equal(
      (await (await clientOf(run, auth())).send('a')).headers.get('Authorization'),
      'Bearer abc',
    );
    assertHas(
      (await generate(withOperations(operations, schemes({ jwt: { type: 'http' } })))).code,
      '@Anonymous()',
    );
  });

  it('of an anonymous operation are its last argument, and a cookie is warned of', async () => {
    const parameters = [
      parameter('header', 'Authorization', text, { required: true }),
      parameter('query', 'q'),
      parameter('cookie', 'sid'),
    ];
    const run = await generate(withOperations({ 'POST /a a': { security: [], parameters } }));
    const { headers } = await (await clientOf(run, auth())).send('a', 'x', 'Basic 1');
    assert.equal(headers.get('Authorization'), 'Basic 1');
    assertHas(run.stderr, 'cookie parameter "sid"');
  });

  it('of the API-key scheme that is asked for are in the set-up', async () => {
    const keys = schemes({
      old: { type: 'apiKey', in: 'header', name: 'X-Key' },
      now: { type: 'apiKey', in: 'query', name: 'k' },
    });
    const setUp = async (others: object): Promise<string> =>
      (await generate(withOperations({ 'GET /a a': {} }, others))).stdout;
    assertHas(await setUp(keys), "sendAs: { header: 'X-Key' }");
    assertHas(await setUp({ ...keys, security: [{ now: [] }] }), "sendAs: { query: 'k' }");
    assertHas(
      await setUp(schemes({ Bearer: { type: 'apiKey', in: 'header', name: 'Authorization' } })),
      "prefix: 'Bearer'",
    );
  });
});

describe('a path', () => {
  it("takes a router's placeholders for arguments, and keeps its method's name", async () => {
    const run = await generate(
      withOperations({
        'GET /users/:id': {},
        'GET /t/things:undelete undo': {},
        'GET /f/:from-:to/<int:n> fly': {},
      }),
    );
    const client = await clientOf(run);
    assert.equal(await client.url('getUsersId', 'a/b'), '/users/a%2Fb');
    assert.equal(await client.url('undo'), '/t/things:undelete');
    assert.equal(await client.url('fly', 'a', 'b', '1'), '/f/a-b/1');
    assertHas(run.stderr, 'no parameter describes :id');
  });

  it('keeps the slashes of a value that spans segments', async () => {
    const marked = { parameters: [parameter('path', 'p', text, { 'x-multi-segment': true })] };
    const run = await generate(
      withOperations({
        'GET /a/{id}/{*p} a': {},
        'GET /b/{id}/{p} b': marked,
        'GET /c/{id}/{p+} c': {},
        'GET /d/{id}/*p d': {},
      }),
    );
    const client = await clientOf(run);
    for (const name of ['a', 'b', 'c', 'd']) {
      assert.equal(
        await client.url(name, 'x/y', 'a b/50%/c?#'),
        `/${name}/x%2Fy/a%20b/50%25/c%3F%23`,
      );
    }
    for (const bad of ['a/../b', '\ud800', ''])
      await assert.rejects(client.url('a', 'x', bad), library.isApiError);
    mustCompile(run);
  });

  it('that repeats the base path is warned of', async () => {
    const stderrOf = async (url: string): Promise<string> =>
      (await generate(withOperations({ 'GET /api/a a': {} }, { servers: [{ url }] }))).stderr;
    assertHas(await stderrOf('/api/'), '/api/api/a');
    assert.equal(await stderrOf('/ap'), '');
  });
});

describe('a request', () => {
  it("keeps a media type's version, and not its charset", async () => {
    const both = (type: string): object => ({
      ...takes(object({ a: text }), type),
      ...gives(object({ a: text }), type),
    });
    const client = await clientOf(
      await generate(
        withOperations({
          'POST /a a': both('application/json; v=2'),
          'POST /b b': both('application/json;charset=utf-8'),
        }),
      ),
    );
    const { headers } = await client.send('a', {});
    assert.deepEqual(
      [headers.get('Accept'), headers.get('Content-Type')],
      ['application/json; v=2', 'application/json; v=2'],
    );
    assert.equal((await client.send('b', {})).headers.get('Accept'), null);
  });

  it('is written without a parameter that has no place or no name', async () => {
    const { code, stderr } = await generate(
      withOperations({ 'GET /a a': { parameters: [{ name: 'x' }, { in: 'query' }] } }),
    );
    assertHas(code + stderr, 'a():', 'needs "in"', 'needs "name"');
  });

  it('takes a Blob for a binary part', async () => {
    const parts = complete({
      a: { type: 'string', contentEncoding: 'binary' },
      b: { contentMediaType: 'text/csv' },
      c: { type: 'string', contentEncoding: 'base64' },
    });
    assertHas(
      (await generate(withOperations({ 'POST /a a': takes(parts, 'multipart/form-data') }))).code,
      'a: Blob',
      'b: Blob',
      'c: string',
    );
  });

  it('takes an object or its text, alone and in a map', async () => {
    const sort = parameter('query', 'sort', object({ a: text }), { explode: false });
    const where = {
      in: 'query',
      name: 'where',
      content: { 'application/json': { schema: list(integer) } },
    };
    const header = parameter('header', 'X-P', object({ a: text }), { explode: true });
    const tags = parameter('query', 'tags', list(text));
    const run = await generate(
      withOperations({
        'GET /a a': { parameters: [sort, where, header] },
        'GET /b b': { parameters: [sort, where, tags] },
      }),
    );
    const client = await clientOf(run);
    assert.equal(await client.url('a', { a: 'x,y' }, [1]), '/a?sort=a,x%2Cy&where=%5B1%5D');
    assert.equal(await client.url('a', 'raw', '[1]'), '/a?sort=raw&where=%5B1%5D');
    assert.equal(
      (await client.send('a', undefined, undefined, { a: 'x', b: 1 })).headers.get('X-P'),
      'a=x,b=1',
    );
    assert.equal(
      await client.url('b', { sort: { a: 'x' }, where: [1], tags: ['p', 'q'] }),
      '/b?sort=a,x&where=%5B1%5D&tags=p&tags=q',
    );
    mustCompile(run, "things.a({ a: 'x' }, [1]); things.b({ sort: 'a,x' });");
  });

  it('has one object for its query and one for its headers under --query-object', async () => {
    const parameters = [
      parameter('query', 'ids', list(integer), { explode: false, required: true }),
      parameter('query', 'rooms', list(integer), { explode: false, style: 'pipeDelimited' }),
      parameter('query', 'paging', object({ size: integer, sort: list(text) })),
      parameter('query', 'extra', { type: 'object' }),
      parameter('query', 'deep', object({ a: list(text) }), { style: 'deepObject' }),
      parameter('header', 'X-Id'),
    ];
    const run = await generate(withOperations({ 'GET /a a': { parameters } }), '--query-object');
    const query = {
      ids: [1, 2],
      rooms: [3, 4],
      sort: ['a', 'b'],
      extra: { z: [5, 6] },
      deep: { a: ['c'] },
    };
    const request = await (await clientOf(run)).send('a', query, { 'X-Id': '7' });
    assert.equal(
      decodeURIComponent(request.urlWithParams),
      '/a?ids=1,2&rooms=3|4&sort=a&sort=b&z=5&z=6&deep[a][]=c',
    );
    assert.equal(request.headers.get('X-Id'), '7');
    mustCompile(
      run,
      `things.a(${JSON.stringify(query)}, { 'X-Id': '7' });\n// @ts-expect-error\nthings.a({});`,
    );
  });
});

describe('a stream', () => {
  it('gets a typed sibling, whose names give way to the document', async () => {
    const schemas = { ServerEvent: object({ n: integer }) };
    const run = await generate(
      withOperations(
        {
          'GET /a watch': gives(list(ref('ServerEvent')), 'text/event-stream'),
          'GET /b watchEvents': {},
          'GET /c log': gives(object({ n: integer }), 'application/x-ndjson'),
        },
        { components: { schemas } },
      ),
    );
    assertHas(run.code, 'watch(): Observable<string>', 'asEvents({ json: true })', 'asJsonLines()');
    mustCompile(
      run,
      'export const n: (number | undefined)[] = [valueOf(things.watchEventStream()).data.n, valueOf(things.logLines()).n];',
    );
  });

  it("and a download stand in for Spring's classes, but not for an app's own Resource", async () => {
    const schemas = {
      SseEmitter: object({ timeout: integer }),
      Resource: object({ name: text }),
      UrlResource: object({ inputStream: {} }),
    };
    const run = await generate(
      withOperations(
        {
          'GET /a a': gives(ref('SseEmitter'), '*/*'),
          'GET /b b': gives(ref('UrlResource'), '*/*'),
          'GET /c c': gives(ref('Resource'), '*/*'),
        },
        { components: { schemas } },
      ),
    );
    assertHas(
      run.code,
      'a(): Observable<ServerEvent> { return asEvents(); }',
      'c(): Observable<Resource>',
    );
    const file = await (
      await clientOf(run)
    ).receive('b', new Blob(['x']), { 'Content-Disposition': 'attachment; filename=a.txt' });
    assert.equal((file as File).name, 'a.txt');
    mustCompile(run);
  });

  it('and the other additions of OpenAPI 3.2 are read', async () => {
    const itemSchema = object({
      event: text,
      data: { type: 'string', contentSchema: complete({ n: integer }) },
    });
    const responses = {
      200: { content: { 'text/event-stream': { $ref: '#/components/mediaTypes/Ticks' } } },
    };
    const whole = {
      in: 'querystring',
      name: 'q',
      content: { 'application/x-www-form-urlencoded': { schema: object({ a: text }) } },
    };
    const things = {
      get: { operationId: 'tick', responses },
      query: { operationId: 'find', ...takes(object({ a: text })) },
      additionalOperations: { COPY: { operationId: 'copy', parameters: [whole] } },
    };
    const run = await generate(
      {
        openapi: '3.2.0',
        paths: { '/things': things },
        components: { mediaTypes: { Ticks: { itemSchema } } },
      },
      '--schemas',
      'zod',
    );
    const client = await clientOf(run);
    assert.equal((await client.send('find', {})).method, 'QUERY');
    const { method, urlWithParams } = await client.send('copy', { a: 'b' });
    assert.equal(`${method} ${urlWithParams}`, 'COPY /things?a=b');
    assertHas(run.code, 'asEvents({ schema: zThingsTickEvent })');
    mustCompile(run, 'export const n: number = valueOf(things.tickEvents()).data.n;');
  });
});

it('the clients above compile, with their users', assertAllCompile);
