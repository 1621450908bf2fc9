import {
  Body,
  Convert,
  exactJson,
  Field,
  GET,
  HeaderMap,
  LogEntry,
  LoggingOptions,
  Part,
  POST,
  QueryMap,
  ResponseType,
  withAuth,
  withLogging,
} from 'ngx-retrofit';
import { declare, errorOf, valueOf, watch } from '../../../test/calls';
import { overTheWire } from '../../../test/wire';

const has = jasmine.objectContaining;
const JWT = 'eyJhbGciOiJub25lIn0.eyJzM2NyZXQiOjF9.s3cret';

overTheWire('the log', (wire) => {
  let entries: LogEntry[];
  const logging = (options: LoggingOptions = {}) => {
    entries = [];
    return withLogging({ level: 'body', sink: (entry) => entries.push(entry), ...options });
  };
  const get = declare([GET('a')]);

  it('pairs each request with its response, failure or cancellation', async () => {
    wire().provide(logging({ level: 'basic' }));
    // Cut rather than reset, since Firefox repeats a GET that got no answer at all.
    await wire().reply(
      { json: 1 },
      { status: 404 },
      { json: 'half', end: 'cut' },
      { end: 'never' },
    );
    await valueOf(get());
    await errorOf(get());
    await errorOf(get());
    watch(get()).subscription.unsubscribe();

    expect(entries.map(({ id, phase, status }) => `${id} ${phase} ${status ?? ''}`.trim())).toEqual(
      [
        '1 request',
        '1 response 200',
        '2 request',
        '2 failure 404',
        '3 request',
        '3 failure 0',
        '4 request',
        '4 cancel',
      ],
    );
    expect(entries[1]).toEqual(
      has({
        endpoint: 'Example.call',
        duration: jasmine.any(Number),
        headers: undefined,
        body: undefined,
      }),
    );
    expect(entries[1].text).toMatch(/^#1 <-- 200 GET \/wire\/.*\/a Example.call \(\d+ ms\)$/);
  });

  it('masks secrets in every field, and keeps the rest', async () => {
    wire().provide(
      logging({ redact: ['PIN'] }),
      withAuth({ token: () => 'opaque-s3cret', sendAs: { header: 'X-Session' } }),
    );
    const secrets = {
      password: 's3cret',
      passConfirm: 's3cret',
      psw: 's3cret',
      back: '/a?to=%2Fb%3Ftoken%3Ds3cret',
      apiKey: 's3cret',
      client_secret: 's3cret',
      pin: 's3cret',
      user: { pin: 's3cret', refreshToken: ['s3cret'] },
      note: `see ${JWT}`,
      link: 'https://u:s3cret@b.test/?access_token=s3cret',
      inner: '{"pwd":"s3cret"}',
      keyword: 'visible',
    };
    await wire().reply({
      json: { ...secrets, message: 'bad opaque-s3cret' },
      headers: { 'x-auth-token': 's3cret', link: '</a?token=s3cret>' },
    });
    const headers = { Authorization: 's3cret', 'X-Api-Key': 's3cret' };

    await valueOf(declare([POST()], [QueryMap(), HeaderMap(), Body()])(secrets, headers, secrets));
    await valueOf(declare([POST(), Convert(exactJson())], [Body()])(secrets));
    await valueOf(declare([POST()], [Field('password'), Field('data')])('s3cret', secrets));
    await valueOf(
      declare([POST()], [Field('password', { encoded: true }), Field('a')])('s3cret', 'visible'),
    );
    await valueOf(
      declare([POST()], [Part('token'), Part('meta'), Part('a')])('s3cret', secrets, 'visible'),
    );

    expect(entries).toHaveSize(10);
    for (const entry of entries) {
      expect(JSON.stringify(entry)).not.toMatch(/s3cret|eyJ/);
      expect(entry.body).toContain('visible');
    }
  });

  it('masks text with very many pairs in it', async () => {
    wire().provide(logging({ maxBody: Infinity }));
    await wire().reply({ json: { html: `${'<p class="a">'.repeat(20_000)} token=s3cret` } });
    await valueOf(get());
    expect(entries[1].body!.slice(-14)).toBe('"> token=***"}');
  });

  it('masks a token in the query', async () => {
    wire().provide(logging(), withAuth({ token: () => 'abc', sendAs: { query: 'sid' } }));
    await valueOf(get());
    expect(entries[0].url).toBe(`${wire().baseUrl}/a?sid=***`);
  });

  it('gives only the type and size of what has no keys, and cuts long bodies', async () => {
    wire().provide(logging({ maxBody: 30 }));
    await wire().reply({ text: '<t>s3cret</t>', headers: { 'content-type': 'text/xml' } });
    await valueOf(declare([POST(), ResponseType('blob')], [Body()])('s3cret é'));
    await errorOf(declare([POST()], [Body()])({ long: 'x'.repeat(99) }));
    expect(entries.map(({ body }) => body)).toEqual([
      '[text, 9 bytes]',
      '[text/xml, 13 bytes]',
      `{"long":"${'x'.repeat(21)}…`,
      undefined,
    ]);
  });

  it('shows headers and no body at the level headers, and lets no text start a line', async () => {
    wire().provide(logging({ level: 'headers' }));
    await valueOf(declare([POST('a\nforged')], [HeaderMap(), Body()])({ 'X-A': 'b' }, { c: 1 }));
    expect(entries[0].text).toBe(`#1 --> POST ${wire().baseUrl}/a%0Aforged Example.call\n  X-A: b`);
  });

  for (const options of [{ enabled: false }, { level: 'none' as const }]) {
    it(`is silent with ${JSON.stringify(options)}`, async () => {
      wire().provide(logging(options));
      await valueOf(get());
      expect(entries).toEqual([]);
    });
  }

  it('goes to the console by default, and fails no call if that throws', async () => {
    const log = spyOn(console, 'log').and.throwError('broken');
    wire().provide(withLogging());
    expect(await valueOf(get())).toEqual({});
    expect(log).toHaveBeenCalledTimes(2);
  });
});
