import { Body, Field, GET, Header, Part, POST, Query, Url, withCommonParams } from 'ngx-retrofit';
import { declare, errorOf, valueOf } from '../../test/calls';
import { overTheWire } from '../../test/wire';

overTheWire('common params', (wire) => {
  const send = async (call: any) => (await valueOf(call), wire().last());

  it('join the query and the headers, and lose to what the call sets', async () => {
    wire().provide(
      withCommonParams({
        query: { a: 'x+y', b: 2, c: [3, 4], none: null },
        headers: new Map([
          ['X-A', 'common'],
          ['X-B', 'common'],
        ]),
      }),
    );
    const plain = await send(declare([GET('p')])());
    expect([plain.url, plain.headers['x-a']]).toEqual(['/p?a=x%2By&b=2&c=3&c=4', 'common']);

    const own = await send(
      declare([GET('p?a=own')], [Query('b'), Query('c'), Header('x-a')])(0, undefined, 'own'),
    );
    expect([own.url, own.headers['x-a'], own.headers['x-b']]).toEqual([
      '/p?a=own&b=0&c=3&c=4',
      'own',
      'common',
    ]);
  });

  it("join forms and multipart bodies, and leave JSON and the caller's own objects alone", async () => {
    wire().provide(withCommonParams(() => ({ fields: { app: 'w b', own: 'common' } })));
    const post = declare([POST()], [Body()]);
    const [search, form] = [new URLSearchParams('own=1'), new FormData()];
    expect((await send(declare([POST()], [Field('own')])(1))).body).toBe('own=1&app=w%20b');
    expect((await send(declare([POST()], [Field('own', { encoded: true })])(1))).body).toBe(
      'own=1&app=w%20b',
    );
    expect((await send(post(search))).body).toBe('own=1&app=w%20b');
    expect([(await send(post({}))).body, (await send(post('text'))).body]).toEqual(['{}', 'text']);
    expect((await send(post(form))).body).toMatch(/name="app"\s+w b[^]*name="own"\s+common/);
    expect((await send(declare([POST()], [Part('own')])('mine'))).body).not.toContain('common');
    expect([search.has('app'), form.has('app')]).toEqual([false, false]);
  });

  it("are encoded as strictly as the call's own values, lists too", async () => {
    let params: object = { e: 'a;b=@' };
    wire().provideWith(
      { arrays: 'comma' },
      withCommonParams(() => ({ query: params, fields: params })),
    );
    expect((await send(declare([GET('p')])())).url).toBe('/p?e=a%3Bb%3D%40');
    params = { l: ['x,y', 'z'] };
    const { url, body } = await send(declare([POST('p')], [Field('a')])(1));
    expect([url, body]).toEqual(['/p?l=x%2Cy,z', 'a=1&l=x%2Cy,z']);
  });

  it('leave the content type of a file and of a multipart body alone', async () => {
    wire().provide(withCommonParams({ headers: { 'content-type': 'application/x-common' } }));
    const types = [];
    for (const body of [{}, new Blob([], { type: 'text/csv' }), new FormData()]) {
      types.push((await send(declare([POST()], [Body()])(body))).headers['content-type']);
    }
    expect(types).toEqual([
      'application/x-common',
      'text/csv',
      jasmine.stringMatching(/^multipart.*boundary/),
    ]);
  });

  it('stay away from another origin', async () => {
    wire().provide(withCommonParams({ query: { a: 1 }, headers: { 'X-A': 1 } }));
    const link = declare([GET()], [Url()]);
    const [home, away] = [await send(link('p')), await send(link(`${wire().foreignUrl}/p`))];
    expect([home.url, away.url, away.headers['x-a']]).toEqual(['/p?a=1', '/p', undefined]);
  });

  it('are refused like any other value', async () => {
    wire().provide(withCommonParams({ query: { a: NaN } }));
    expect((await errorOf(declare([GET()])())).message).toBe(
      'Example.call: withCommonParams() holds NaN',
    );
  });
});
