import { HttpHeaders, HttpParams } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import {
  Api,
  asPromise,
  Body,
  DELETE,
  Field,
  FieldMap,
  FormUrlEncoded,
  GET,
  HEAD,
  Header,
  HeaderMap,
  Headers,
  HTTP,
  InvalidRequestError,
  Multipart,
  OPTIONS,
  Part,
  PartMap,
  PATCH,
  Path,
  POST,
  PUT,
  Query,
  QueryMap,
  QueryName,
  Url,
} from 'ngx-retrofit';
import { declare, errorOf, valueOf } from '../../test/calls';
import { overTheWire, Received } from '../../test/wire';

const ENCODED = { encoded: true };
const EPOCH = '1970-01-01T00%3A00%3A00.000Z';
const FORM = 'application/x-www-form-urlencoded';

function nested(levels: number): unknown {
  return levels ? { a: nested(levels - 1) } : 1;
}

function circular(): object {
  const value: any = { name: 'loop' };
  value.self = value;
  return value;
}

function partsOf({ base64, headers }: Received): Promise<any> {
  const bytes = Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0));
  return new Response(bytes, { headers: { 'content-type': headers['content-type']! } }).formData();
}

// Many of these cases restate those of Retrofit's RequestFactoryTest (square/retrofit, Apache-2.0).
overTheWire('a request', (wire) => {
  beforeEach(() => wire().provide());

  async function send(
    decorators: MethodDecorator[],
    parameters: ParameterDecorator[],
    ...args: unknown[]
  ) {
    await valueOf(declare(decorators, parameters)(...args));
    return wire().last();
  }

  for (const [method, verb] of Object.entries({ GET, POST, PUT, PATCH, DELETE, HEAD, OPTIONS })) {
    it(`is a bare ${method} with no arguments`, async () => {
      expect(await send([verb('/shelf/books/')], [])).toEqual(
        jasmine.objectContaining({ method, url: '/shelf/books/', body: '' }),
      );
    });
  }

  it("takes a verb of the user's own, with a body", async () => {
    expect(await send([HTTP('report', '/calendar')], [Body()], 'hi')).toEqual(
      jasmine.objectContaining({ method: 'REPORT', url: '/calendar', body: 'hi' }),
    );
  });

  const urls: [string, string | undefined, ParameterDecorator[], unknown[], string][] = [
    ['a space in a path value', 'a/{v}/', [Path('v')], ['po ng'], '/a/po%20ng/'],
    ['an encoded path value', 'a/{v}/', [Path('v', ENCODED)], ['po%20ng'], '/a/po%20ng/'],
    ['an encoded path value with slashes', 'a/{v}/', [Path('v', ENCODED)], ['b/c/d'], '/a/b/c/d/'],
    ['a line break in a path value', '{v}', [Path('v')], ['b/\r\nx: y'], '/b%2F%0D%0Ax%3A%20y'],
    [
      'dots that are no dot segment',
      '{a}/{b}/{c}',
      [Path('a'), Path('b'), Path('c', ENCODED)],
      ['./a', '...', 'a..b'],
      '/.%2Fa/.../a..b',
    ],
    [
      'an encoded value that ends in dots and a space',
      'a/{v}',
      [Path('v', ENCODED)],
      ['.. '],
      '/a/..%20',
    ],
    [
      'placeholders that share a prefix',
      '{topic}/{topicId}',
      [Path('topicId'), Path('topic')],
      [123, 'sports'],
      '/sports/123',
    ],
    ['a placeholder used twice', '{v}/{v}.json', [Path('v')], [0], '/0/0.json'],
    [
      'a value that looks like a placeholder',
      '{a}/{b}',
      [Path('a'), Path('b')],
      ['{b}', '$&'],
      '/%7Bb%7D/%24%26',
    ],
    ['a list in a path', '{ids}', [Path('ids')], [[1, 'a,b']], '/1,a%2Cb'],
    ['reserved characters', '{v}', [Path('v'), Query('k')], ['p?&', 'q?&'], '/p%3F%26?k=q%3F%26'],
    [
      'marks that encodeURIComponent leaves',
      'a',
      [Query('k')],
      ["!'()*+@~"],
      '/a?k=%21%27%28%29%2A%2B%40~',
    ],
    ['an encoded name and value', 'a', [Query('p%20i', ENCODED)], ['p%20o'], '/a?p%20i=p%20o'],
    [
      'an encoded value with a hash',
      'a',
      [Query('k', ENCODED), Query('z')],
      ['x#y', 1],
      '/a?k=x%23y&z=1',
    ],
    ['absent values', 'a/', [Query('k'), Query('l'), QueryMap()], [null, undefined, null], '/a/'],
    [
      'falsy values',
      'a',
      [Query('k'), Query('l'), Query('m')],
      [0, false, ''],
      '/a?k=0&l=false&m=',
    ],
    [
      'a default',
      'a',
      [Query('k', { default: 1 }), Query('l', { default: 1 })],
      [undefined, null],
      '/a?k=1',
    ],
    ['a query in the path', 'a/?hi=mom', [Query('k')], ['v'], '/a/?hi=mom&k=v'],
    ['a bigint', 'a', [Query('k')], [9223372036854775807n], '/a?k=9223372036854775807'],
    [
      'dates',
      'a',
      [Query('k'), Query('l')],
      [new Date(0), [new Date(0)]],
      `/a?k=${EPOCH}&l=${EPOCH}`,
    ],
    [
      'a Temporal-like value',
      'a',
      [Query('k')],
      [{ toJSON: () => '2020-01-01', valueOf: () => fail('compared') }],
      '/a?k=2020-01-01',
    ],
    ['toJSON', 'a', [Query('k')], [{ toJSON: () => 'x' }], '/a?k=x'],
    ['a list', 'a', [Query('k')], [[1, 2, null, 'three', '1']], '/a?k=1&k=2&k=three&k=1'],
    ['a Set', 'a', [Query('k')], [new Set([1, 2])], '/a?k=1&k=2'],
    ['a comma list', 'a', [Query('k', { arrays: 'comma' })], [['x,y', null, 'z']], '/a?k=x%2Cy,z'],
    ['a space list', 'a', [Query('k', { arrays: 'space' })], [[1, 2]], '/a?k=1%202'],
    ['a pipe list', 'a', [Query('k', { arrays: 'pipe' })], [[1, 2]], '/a?k=1%7C2'],
    [
      'a bracket list',
      'a',
      [Query('k', { arrays: 'brackets' })],
      [[1, 2]],
      '/a?k%5B%5D=1&k%5B%5D=2',
    ],
    ['an object', 'a', [Query('k')], [{ b: 1, c: null }], '/a?k%5Bb%5D=1'],
    ['a list of objects', 'a', [Query('k')], [[{ b: 1 }]], '/a?k%5B0%5D%5Bb%5D=1'],
    [
      'dotted objects',
      'a',
      [Query('k', { objects: 'dots' })],
      [{ l: [{ b: 1 }] }],
      '/a?k.l%5B0%5D.b=1',
    ],
    ['32 levels', 'a', [Query('k', { objects: 'dots' })], [nested(32)], `/a?k${'.a'.repeat(32)}=1`],
    ['a query name', 'a', [QueryName()], [['p q', 'r']], '/a?p%20q&r'],
    ['a map with empty values', 'a', [QueryMap()], [{ a: '', b: [], c: '3' }], '/a?a=&c=3'],
    [
      'a map with the names of Object',
      'a',
      [QueryMap()],
      [JSON.parse('{"__proto__":1,"constructor":2}')],
      '/a?__proto__=1&constructor=2',
    ],
    ['a Map', 'a', [QueryMap()], [new Map([['k', [1, 2]]])], '/a?k=1&k=2'],
    ['URLSearchParams', 'a', [QueryMap()], [new URLSearchParams('k=1&k=a+b')], '/a?k=1&k=a%20b'],
    [
      'HttpParams',
      'a',
      [QueryMap({ arrays: 'brackets' })],
      [new HttpParams().set('k', '=')],
      '/a?k=%3D',
    ],
    ['a relative link', undefined, [Url(), Query('hey')], ['a/b/#top', 'hey!'], '/a/b/?hey=hey%21'],
    ['a link with a query', undefined, [Url(), Query('k')], ['?page=2', 1], '/?page=2&k=1'],
  ];
  for (const [what, path, parameters, args, url] of urls) {
    it(`spells ${what}`, async () => {
      expect((await send([GET(path)], parameters, ...args)).url).toBe(url);
    });
  }

  const bodies: [string, MethodDecorator[], ParameterDecorator[], unknown[], string, string?][] = [
    ['text', [], [Body()], ['hi'], 'hi', 'text/plain'],
    [
      'an object',
      [],
      [Body()],
      [{ a: null, b: undefined, c: new Date(0) }],
      '{"a":null,"c":"1970-01-01T00:00:00.000Z"}',
      'application/json',
    ],
    [
      'one object in two places',
      [],
      [Body()],
      [Array(2).fill({ a: 1 })],
      '[{"a":1},{"a":1}]',
      'application/json',
    ],
    ['zero', [], [Body()], [0], '0', 'application/json'],
    ['false', [], [Body()], [false], 'false', 'application/json'],
    ['null', [], [Body()], [null], ''],
    ['a Blob', [], [Body()], [new Blob(['a,b'], { type: 'text/csv' })], 'a,b', 'text/csv'],
    ['a view of some bytes', [], [Body()], [new Uint8Array([0, 104, 105, 0]).subarray(1, 3)], 'hi'],
    ['URLSearchParams', [], [Body()], [new URLSearchParams({ a: 'b c' })], 'a=b+c', FORM],
    [
      'a declared type',
      [Headers({ 'Content-Type': 'text/not-plain' })],
      [Body()],
      ['hi'],
      'hi',
      'text/not-plain',
    ],
    [
      'fields',
      [],
      [Field('a'), Field('b'), Field('c')],
      ['a+b@example.com', null, [1, 2]],
      'a=a%2Bb%40example.com&c=1&c=2',
      FORM,
    ],
    ['an encoded field', [], [Field('a', ENCODED), Field('b')], ['%20', ' '], 'a=%20&b=%20', FORM],
    ['a field map', [], [FieldMap()], [{ kit: 'kat', ping: 'pong' }], 'kit=kat&ping=pong', FORM],
    ['a form with nothing in it', [], [Field('a')], [undefined], '', FORM],
    [
      'an object as a form',
      [FormUrlEncoded()],
      [Body({ objects: 'dots' })],
      [{ a: { b: 1 } }],
      'a.b=1',
      FORM,
    ],
  ];
  for (const [what, decorators, parameters, args, body, type] of bodies) {
    it(`sends ${what} as its body`, async () => {
      const received = await send([POST('a'), ...decorators], parameters, ...args);
      expect([received.body, received.headers['content-type']]).toEqual([body, type]);
    });
  }

  it('sends a body with DELETE', async () => {
    expect((await send([DELETE('a')], [Body()], { id: 1 })).body).toBe('{"id":1}');
  });

  it('sets headers, the nearest last', async () => {
    const { headers } = await send(
      [GET('a'), Headers({ fixed: 'yes', replaced: 'no', kept: 'yes' })],
      [Header('Replaced'), Header('kept'), Header('list'), HeaderMap(), HeaderMap()],
      1234,
      undefined,
      [1, null, 2],
      { Accept: 'text/plain', absent: null },
      new HttpHeaders({ twice: ['a', 'b'] }),
    );
    expect(headers).toEqual(
      jasmine.objectContaining({
        fixed: 'yes',
        replaced: '1234',
        kept: 'yes',
        list: '1,2',
        accept: 'text/plain',
        twice: 'a,b',
      }),
    );
    expect(headers['absent']).toBeUndefined();
  });

  it("sends parts, under the browser's boundary whatever type is declared", async () => {
    const form = await partsOf(
      await send(
        [POST('a'), Headers({ 'Content-Type': 'multipart/form-data' })],
        [Part('file'), Part('bytes', { filename: 'b.bin' }), Part('tags'), Part('meta'), PartMap()],
        new File(['hello'], 'a.txt'),
        new Uint8Array([104]),
        [0, null, 'x'],
        { a: 1 },
        { on: false, none: null },
      ),
    );
    expect([...form.keys()]).toEqual(['file', 'bytes', 'tags', 'tags', 'meta', 'on']);
    expect([form.get('file').name, await form.get('file').text()]).toEqual(['a.txt', 'hello']);
    expect([form.get('bytes').name, await form.get('bytes').text()]).toEqual(['b.bin', 'h']);
    expect([form.get('meta').type, await form.get('meta').text()]).toEqual([
      'application/json',
      '{"a":1}',
    ]);
    expect([...form.getAll('tags'), form.get('on')]).toEqual(['0', 'x', 'false']);
  });

  it("sends an object's properties as parts", async () => {
    const form = await partsOf(
      await send([POST('a'), Multipart()], [Body()], { a: 1, b: new Blob(['x']) }),
    );
    expect([form.get('a'), await form.get('b').text()]).toEqual(['1', 'x']);
  });

  const refusals: [string, string, ParameterDecorator, unknown[], RegExp][] = [
    ["@Path('v')", 'a/{v}', Path('v'), [null, undefined, '', []], /missing/],
    ["@Path('v')", 'a/{v}', Path('v'), ['.', '..', '%2e', '.%2E'], /must not be \. or \.\./],
    [
      "@Path('v')",
      'a/{v}',
      Path('v', ENCODED),
      ['%2E', '..', 'a/../b', './a', 'a/%2e%2e'],
      /must not be/,
    ],
    [
      "@Path('v')",
      'a/{v}',
      Path('v', ENCODED),
      ['a\\b', 'a?b', 'a#b', '.\t.'],
      /control character/,
    ],
    ["@Path('v')", 'a/{v}', Path('v'), [{}, () => 1], /must be text/],
    ["@Path('v')", 'http://{v}.localhost/a', Path('v'), ['elsewhere'], /origin/],
    ["@Query('k')", 'a', Query('k'), [NaN, [NaN], { a: NaN }], /NaN/],
    ["@Query('k')", 'a', Query('k'), [new Date(NaN), [new Date(NaN)]], /invalid date/],
    ["@Query('k')", 'a', Query('k'), [circular(), nested(33)], /circular or nested past 32/],
    [
      "@Query('k')",
      'a',
      Query('k'),
      [new Blob(), Promise.resolve(), Symbol(), '\ud800'],
      /text|surrogate/,
    ],
    ['@QueryMap()', 'a', QueryMap(), ['a=1', [1]], /object or a map/],
    [
      "@Header('h')",
      'a',
      Header('h'),
      ['s3cret\r\nx: y', 's3cret 中'],
      /line break or a character outside Latin-1/,
    ],
    ["@Header('h')", 'a', Header('h'), [{ a: 1 }], /must be text/],
    ['@HeaderMap()', 'a', HeaderMap(), [{ 'a b': 1 }], /header name/],
    ["@Field('f')", 'a', Field('f'), [NaN, circular()], /NaN|circular/],
    ["@Part('p')", 'a', Part('p'), [NaN, circular(), new Map()], /NaN|circular|Map/],
    [
      '@Body()',
      'a',
      Body(),
      [{ a: [new Set()] }, { a: [new Map()] }, { a: [new Blob()] }],
      /JSON would lose, at a\.0/,
    ],
    [
      '@Body()',
      'a',
      Body(),
      [NaN, { a: Infinity }, [new Date(NaN)], circular()],
      /NaN|Infinity|date|circular/,
    ],
    ['@Body()', 'a', Body(), [1n, { id: 1n }], /exactJson/],
    ['@Url()', '', Url(), [null, 'http://[s3cret'], /missing|not a URL/],
  ];
  for (const [label, path, parameter, values, reason] of refusals) {
    it(`refuses ${label} for ${reason}, and sends nothing`, async () => {
      for (const value of values) {
        const error = await errorOf(declare([POST(path)], [parameter])(value));
        expect(error).toBeInstanceOf(InvalidRequestError);
        expect(error.message).toContain(`Example.call: ${label}`);
        expect(error.message).toMatch(reason);
        expect(`${error.message} ${error.cause}`).not.toContain('s3cret');
      }
      expect(await wire().requests()).toEqual([]);
    });
  }

  it('brings any Unicode value to a standard parser unchanged, or refuses it', async () => {
    const call = declare([POST('a/{p}/z')], [Path('p'), Query('q'), Field('f')]);
    const units = fc.oneof(fc.integer({ min: 0, max: 0x7f }), fc.integer({ min: 0, max: 0xffff }));
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: units.map((unit) => String.fromCharCode(unit)) }),
    );
    await fc.assert(
      fc.asyncProperty(text, async (value) => {
        const refusal = await valueOf(call(value, value, value)).then(
          () => undefined,
          (error) => error,
        );
        if (refusal)
          return refusal instanceof InvalidRequestError && /^$|^\.\.?$|\p{Cs}/u.test(value);
        const { url, body } = await wire().last();
        const { pathname, searchParams } = new URL(url, 'http://localhost');
        expect(pathname.split('/').map(decodeURIComponent)).toEqual(['', 'a', value, 'z']);
        expect([searchParams.get('q'), new URLSearchParams(body).get('f')]).toEqual([value, value]);
        return true;
      }),
      { seed: 20, numRuns: 80 },
    );
  });
});

overTheWire('json-server', (wire) => {
  @Api('posts')
  class PostApi {
    @POST() add(@Body() post: object) {
      return asPromise<any>();
    }
    @POST() addForm(@Field('title') title: string) {
      return asPromise<any>();
    }
    @GET() find(@QueryMap() filter: object) {
      return asPromise<any[]>();
    }
    @GET('{id}') get(@Path('id') id: unknown) {
      return asPromise<any>();
    }
    @PUT('{id}') put(@Path('id') id: unknown, @Body() post: object) {
      return asPromise<any>();
    }
    @PATCH('{id}') patch(@Path('id') id: unknown, @Body() post: object) {
      return asPromise<any>();
    }
    @DELETE('{id}') remove(@Path('id') id: unknown) {
      return asPromise<any>();
    }
  }

  it('understands paths, queries, forms and bodies', async () => {
    wire().provideWith({ baseUrl: `/json-server/${wire().id}/`, objects: 'dots' });
    const api = TestBed.inject(PostApi);
    const id = 'a/b?c#d %中';
    const title = "a+b@example.com & 'co'=;";

    await api.add({ id, title, author: { name: 'x y' } });
    const second = await api.addForm(title);
    expect(second.title).toBe(title);
    expect((await api.get(id)).id).toBe(id);
    expect(await api.find({ title, absent: undefined })).toHaveSize(2);
    expect(await api.find({ author: { name: 'x y' } })).toHaveSize(1);
    expect(await api.find({ id: [id, second.id] })).toHaveSize(2);
    expect(await api.put(id, { views: 0 })).toEqual({ id, views: 0 });
    expect(await api.patch(id, { draft: null })).toEqual({ id, views: 0, draft: null });
    await api.remove(id);
    expect(await errorOf(api.get(id))).toEqual(
      jasmine.objectContaining({ kind: 'http', status: 404 }),
    );
  });
});
