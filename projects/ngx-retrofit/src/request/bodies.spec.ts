import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import {
  Body,
  DELETE,
  exactJson,
  Field,
  FormUrlEncoded,
  GET,
  JsonField,
  Multipart,
  Part,
  PartMap,
  PATCH,
  POST,
  provideRetrofit,
  PUT,
  Query,
  QueryMap,
  RequestOptions,
  retrofitInterceptor,
  withCommonParams,
  withConverters,
  withRequestOptions,
  withToken,
} from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { declare, errorOf, sent, valueOf, watch } from '../../test/calls';
import { overTheWire } from '../../test/wire';

overTheWire('a request', (wire) => {
  async function received(call: Observable<unknown>) {
    await valueOf(call);
    return wire().last();
  }

  /** The parts of a multipart body, as `name=text` or `name=<file name>`. */
  async function partsOf(call: Observable<unknown>): Promise<string[]> {
    const { body, headers } = await received(call);
    const form = await new Response(body, {
      headers: { 'content-type': headers['content-type']! },
    }).formData();
    return [...(form as any)].map(
      ([name, part]) => `${name}=${part instanceof File ? `<${part.name}>` : part}`,
    );
  }

  const [a, b] = ['a.png', 'b.png'].map((name) => new File(['x'], name));

  it('sends a string as JSON where it is asked to', async () => {
    wire().provide();
    const call = declare([PUT()], [Body({ json: true })]);
    const { body, headers } = await received(call('say "hi"'));
    expect([body, headers['content-type']]).toEqual(['"say \\"hi\\""', 'application/json']);
    expect((await received(call(''))).body).toBe('""');
    expect((await received(call({ a: 1 }))).body).toBe('{"a":1}');
  });

  it('makes a JSON body of its @JsonFields', async () => {
    wire().provide();
    const call = declare(
      [POST()],
      [JsonField('article'), JsonField('__proto__'), JsonField('draft', { default: true })],
    );
    expect((await received(call({ a: 1 }, null))).body).toBe(
      '{"article":{"a":1},"__proto__":null,"draft":true}',
    );
    expect((await received(declare([POST()], [JsonField('a')])())).body).toBe('{}');
    expect((await errorOf(call(new Set()))).message).toMatch(/@JsonField\('article'\) holds a Set/);
  });

  it("sends an object as JSON text under objects: 'json'", async () => {
    wire().provide();
    const json = { objects: 'json' } as const;
    const query = declare([GET()], [Query('f', json), Query('list', json), QueryMap(json)]);
    expect(
      decodeURIComponent((await received(query({ a: 'x&y' }, [1, 2], { sort: [{ by: 1 }] }))).url),
    ).toBe('?f={"a":"x&y"}&list=1&list=2&sort=[{"by":1}]');
    expect((await received(declare([POST()], [Field('f', json)])({ a: 1 }))).body).toBe(
      'f=%7B%22a%22%3A1%7D',
    );
    expect(await partsOf(declare([POST()], [PartMap(json)])({ meta: { a: 1 }, file: a }))).toEqual([
      'meta={"a":1}',
      'file=<a.png>',
    ]);
  });

  it('flattens parts as a form, with files at any depth, only where a decorator says so', async () => {
    wire().provideWith({ arrays: 'brackets', objects: 'dots' });
    const value = { photos: [a, b], tags: ['x'], rows: [{ bed: 1, plan: a }], none: null };
    expect(
      await partsOf(
        declare([POST(), Multipart()], [Body({ objects: 'dots', arrays: 'brackets' })])(value),
      ),
    ).toEqual([
      'photos[]=<a.png>',
      'photos[]=<b.png>',
      'tags[]=x',
      'rows[0].bed=1',
      'rows[0].plan=<a.png>',
    ]);
    const picked = new DataTransfer();
    [a, b].forEach((file) => picked.items.add(file));
    const parts = [
      Part('photos', { arrays: 'brackets' }),
      Part('ids', { arrays: 'comma' }),
      Part('plain'),
      Part('more'),
    ];
    expect(
      await partsOf(declare([POST()], parts)(picked.files, [1, 2], { a: 1 }, picked.files)),
    ).toEqual([
      'photos[]=<a.png>',
      'photos[]=<b.png>',
      'ids=1,2',
      'plain=<blob>',
      'more=<a.png>',
      'more=<b.png>',
    ]);
  });

  it('tells a comma in a value from one between two, whatever else is added', async () => {
    wire().provideWith(
      { arrays: 'comma' },
      withToken({ token: () => 'a,b', sendAs: { query: 't' } }),
      withCommonParams({ query: { c: 'a,b' }, fields: { c: 'a,b' } }),
    );
    const names = ['x', 'y', 'y', 'z'];
    const call = declare(
      [POST()],
      [...names.map((name) => Query(name)), ...names.map((name) => Field(name))],
    );
    const values = [['a,b'], ['a', 'b'], 'a,b', ['a', 'b']];
    const { url, body } = await received(call(...values, ...values));
    const own = 'x=a%2Cb&y=a,b&y=a%2Cb&z=a,b';
    expect([url, body]).toEqual([`?${own}&t=a%2Cb&c=a%2Cb`, `${own}&c=a%2Cb`]);
  });

  it('gets the common JSON properties that it lacks, before a converter writes it', async () => {
    wire().provide(withCommonParams({ json: { app: 'web', id: 9n } }), withConverters(exactJson()));
    const post = declare([POST()], [Body()]);
    const own = Object.freeze({ app: null, id: undefined });
    const bodies = [];
    for (const call of [post(own), post(), post([1]), post('text'), declare([DELETE()])()])
      bodies.push((await received(call)).body);
    expect(bodies).toEqual(['{"app":null,"id":9}', '{"app":"web","id":9}', '[1]', 'text', '']);
  });

  it('gets a body of the common JSON properties if it is a POST, PUT or PATCH with none', async () => {
    wire().provide(withCommonParams({ json: { app: 'web' } }));
    for (const verb of [POST, PUT, PATCH]) {
      expect((await received(declare([verb()])())).body).toBe('{"app":"web"}');
    }
  });

  it('may be a form of the common fields alone', async () => {
    wire().provide(withCommonParams({ fields: { app: 'web' }, json: { app: 'json' } }));
    const { body, headers } = await received(declare([POST(), FormUrlEncoded()])());
    expect([body, headers['content-type']]).toEqual([
      'app=web',
      'application/x-www-form-urlencoded',
    ]);
  });
});

describe('withRequestOptions()', () => {
  it('sets options for every call and plain request, and yields to their own', () => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([retrofitInterceptor()])),
        provideHttpClientTesting(),
        provideRetrofit(
          { baseUrl: '/api' },
          withRequestOptions({ withCredentials: true, priority: 'low' }),
        ),
      ],
    });
    const plain = TestBed.inject(HttpClient).get('/api/a', { priority: 'high' });
    [
      declare([GET()])(),
      declare([GET(), RequestOptions({ withCredentials: false })])(),
      plain,
    ].forEach(watch);
    expect(sent().map(({ request }) => `${request.withCredentials} ${request.priority}`)).toEqual([
      'true low',
      'false low',
      'true high',
    ]);
  });
});
