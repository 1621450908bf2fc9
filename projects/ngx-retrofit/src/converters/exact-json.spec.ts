import fc from 'fast-check';
import {
  Body,
  Convert,
  Converter,
  exactJson,
  GET,
  Headers,
  POST,
  ResponseType,
  withConverters,
  withEnvelope,
} from 'ngx-retrofit';
import { declare, errorOf, valueOf } from '../../test/calls';
import { overTheWire, utf16le, utf8 } from '../../test/wire';

const JSON_TYPE = { 'content-type': 'application/json' };
const BIG =
  '{"user":{"id":9223372036854775807},"n":-9007199254740992.00,"safe":9007199254740991,"f":1234567890123456.5,"s":"\\"12345678901234567890"}';

overTheWire('exactJson()', (wire) => {
  const get = (converter = exactJson()) => declare([GET(), Convert(converter)])();

  beforeEach(() => wire().provide());

  it('reads integers past 2^53 as strings or as bigint', async () => {
    await wire().reply({ text: BIG, headers: JSON_TYPE });
    const rest = { safe: 9007199254740991, f: 1234567890123456.5, s: '"12345678901234567890' };
    expect(await valueOf(get())).toEqual({
      user: { id: '9223372036854775807' },
      n: '-9007199254740992',
      ...rest,
    });
    expect(await valueOf(get(exactJson({ bigInts: 'bigint' })))).toEqual({
      user: { id: 9223372036854775807n },
      n: -9007199254740992n,
      ...rest,
    });
  });

  it('writes bigint, and refuses what JSON would lose', async () => {
    const post = declare([POST(), Convert(exactJson())], [Body()]);
    await valueOf(post({ id: -9223372036854775807n, text: '1' }));
    const { body, headers } = await wire().last();
    expect([body, headers['content-type'], headers['accept']]).toEqual([
      '{"id":-9223372036854775807,"text":"1"}',
      'application/json',
      'application/json',
    ]);
    expect((await errorOf(post({ a: new Set() }))).message).toMatch(
      /^Example.call: @Body\(\) holds a Set/,
    );
  });

  it('honours charsets and byte-order marks', async () => {
    const answers: [number[], string][] = [
      [[0x22, 0xd6, 0xd0, 0x22], 'application/json; charset=GBK'],
      [utf16le('\ufeff"中"'), 'application/json; charset=utf-8'],
      [[0xfe, 0xff, 0, 0x22, 0x4e, 0x2d, 0, 0x22], 'application/json'],
      [utf8('\ufeff"中"'), 'text/plain; charset=iso-8859-1'],
      [utf8(')]}\',\n"中"'), 'application/json'],
    ];
    for (const [bytes, type] of answers) {
      await wire().reply({ bytes, headers: { 'content-type': type } });
      expect(await valueOf(get()))
        .withContext(type)
        .toBe('中');
    }
  });

  it('names bad bytes, an unknown charset, broken JSON and deep nesting', async () => {
    const answers: [number[], string, RegExp][] = [
      [[0x22, 0xd6, 0x22], 'application/json', /cannot be read as utf-8/],
      [utf8('1'), 'application/json;charset=klingon', /cannot be read as klingon/],
      [utf8('{12345678901234567890:1}'), 'application/json', /not valid JSON/],
      [utf8('['.repeat(513) + ']'.repeat(513)), 'application/json', /nested past 512/],
      [utf8('['.repeat(50_000)), 'text/plain', /nested past 512/],
    ];
    for (const [bytes, type, message] of answers) {
      await wire().reply({ bytes, headers: { 'content-type': type } });
      expect(await errorOf(get())).toEqual(
        jasmine.objectContaining({ kind: 'parse', message: jasmine.stringMatching(message) }),
      );
    }
  });
});

describe('exactJson()', () => {
  it('agrees with JSON.parse wherever numbers are safe', () => {
    const { decode } = exactJson();
    const isSafe = (text: string) => !/[^."\d]\d{16,}[^.\de]/.test(` ${text} `);
    fc.assert(
      fc.property(fc.json({ stringUnit: 'binary' }).filter(isSafe), (text) => {
        const body = {
          bytes: new Uint8Array(1),
          contentType: 'application/json',
          text: () => text,
        };
        expect(decode!(body)).toEqual(JSON.parse(text));
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});

overTheWire('the default JSON path', (wire) => {
  it('warns once for each endpoint of a big integer or another charset', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    const warn = spyOn(console, 'warn');
    const [first, second, clean, exact] = [[], [], [], [Convert(exactJson())]].map((more, index) =>
      declare([GET(`${index}`), ...more]),
    );

    await wire().reply({
      json: { code: 0, data: [6.02e23, 2 ** 53 - 1] },
      headers: { 'content-type': 'application/json; charset=UTF-8' },
    });
    await valueOf(clean());
    await wire().reply({ text: `{"code":0,"data":${BIG}}` });
    for (const call of [first, first, exact]) await valueOf(call());
    await wire().reply({
      json: { code: 0 },
      headers: { 'content-type': 'application/json; charset=GBK' },
    });
    for (const call of [second, second]) await valueOf(call());

    expect(warn.calls.allArgs()).toEqual([
      [jasmine.stringMatching(/Example\.call: "data\.n" is an integer past 2\^53.*exactJson\(\)/)],
      [jasmine.stringMatching(/in GBK.*exactJson\(\)/)],
    ]);
  });
});

overTheWire("a user's converter", (wire) => {
  const csv: Converter = {
    accept: 'text/csv',
    encode: (value) =>
      Array.isArray(value) ? { body: value.join(), contentType: 'text/csv' } : undefined,
    decode: (body) => (body.contentType === 'text/csv' ? body.text().split(',') : undefined),
  };
  const CSV = { text: 'a,b', headers: { 'content-type': 'text/csv' } };

  it('is asked in order, and may pass to the next one and to JSON', async () => {
    const last: Converter = {
      accept: 'x/last',
      decode: ({ contentType }) => (/csv|last/.test(contentType) ? 'last' : undefined),
    };
    wire().provide(withConverters(csv, last));
    await wire().reply(
      CSV,
      { text: '.', headers: { 'content-type': 'x/last' } },
      { json: { a: 1 } },
      {},
      { ...CSV, status: 400 },
    );
    const post = declare([POST()], [Body()]);

    expect([
      await valueOf(post([1, 2])),
      await valueOf(post({ b: 2 })),
      await valueOf(post('raw')),
      await valueOf(post(null)),
    ]).toEqual([['a', 'b'], 'last', { a: 1 }, null]);
    expect((await errorOf(post(null))).body).toEqual(['a', 'b']);
    expect((await errorOf(post({ id: 1n }))).kind).toBe('request');
    const requests = await wire().requests();
    expect(
      requests.slice(0, 3).map(({ body, headers }) => [body, headers['content-type']]),
    ).toEqual([
      ['1,2', 'text/csv'],
      ['{"b":2}', 'application/json'],
      ['raw', 'text/plain'],
    ]);
    expect([requests.length, requests[0].headers['accept']]).toEqual([5, 'text/csv, x/last']);
  });

  it('yields to @Convert, to a declared Accept and to a response type', async () => {
    wire().provide(withConverters(csv));
    await wire().reply(CSV);
    expect(
      await valueOf(
        declare([GET(), Convert({ decode: () => 'picked' }), Headers({ Accept: 'a/b' })])(),
      ),
    ).toBe('picked');
    expect((await wire().last()).headers['accept']).toBe('a/b');
    expect(await valueOf(declare([GET(), ResponseType('text')])())).toBe('a,b');
  });

  it('fails the call with a typed error when it throws', async () => {
    const cause = new Error('broken');
    const broken = () => {
      throw cause;
    };
    wire().provide(withConverters({ encode: broken, decode: broken }));
    await wire().reply(CSV, { ...CSV, status: 503 });
    const post = declare([POST()], [Body()]);
    expect(await errorOf(post({}))).toEqual(jasmine.objectContaining({ kind: 'request', cause }));
    expect(await errorOf(post())).toEqual(jasmine.objectContaining({ kind: 'parse', cause }));
    expect(await errorOf(post())).toEqual(
      jasmine.objectContaining({ kind: 'http', status: 503, body: 'a,b' }),
    );
  });
});
