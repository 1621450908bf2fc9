import { HttpResponse } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import fc from 'fast-check';
import {
  asObservable,
  BusinessError,
  Convert,
  Envelope,
  EnvelopeOptions,
  exactJson,
  GET,
  HEAD,
  isApiError,
  POST,
  Query,
  ResponseType,
  withAuth,
  withEnvelope,
} from 'ngx-retrofit';
import { z } from 'zod';
import { declare, errorOf, valueOf } from '../../test/calls';
import { IN_FIREFOX, overTheWire, Reply, utf8 } from '../../test/wire';

class BadPassword extends BusinessError {}
class Locked extends BusinessError {}

const has = jasmine.objectContaining;

overTheWire('an envelope', (wire) => {
  const get = (...decorators: MethodDecorator[]) => declare([GET('a'), ...decorators])();

  const shapes: [string, EnvelopeOptions, [Reply, object][]][] = [
    [
      'a nested header with codes as text',
      { code: 'header.code', message: 'header.message', success: 1 },
      [
        [{ json: { header: { code: '1' }, data: { id: 7 } } }, { value: { id: 7 } }],
        [
          { json: { header: { code: '0', message: '密码错误' }, data: '' } },
          { kind: 'business', code: '0', message: '密码错误', data: '' },
        ],
        [
          { json: { data: 1 } },
          { kind: 'parse', message: "Example.call: the answer has no code at 'header.code'" },
        ],
        [{ json: [1] }, { kind: 'parse' }],
      ],
    ],
    [
      'data under another name',
      { data: 'detail', success: 1 },
      [
        [{ json: { code: 1, detail: [1] } }, { value: [1] }],
        [
          { json: { code: -102, message: 'Taken', detail: 5 } },
          { kind: 'business', code: -102, message: 'Taken', data: 5 },
        ],
      ],
    ],
    [
      'zero for success',
      { code: 'errorCode', message: 'errorMsg', success: 0 },
      [
        [{ json: { errorCode: 0, data: 0 } }, { value: 0 }],
        [{ json: { errorCode: 0, data: false } }, { value: false }],
        [{ json: { errorCode: 0, data: null } }, { value: null }],
        [{ json: { errorCode: 0 } }, { value: null }],
        [
          { json: { errorCode: -1, errorMsg: 'No' } },
          { kind: 'business', code: -1, message: 'No' },
        ],
        [{ json: { errorCode: 'constructor' } }, { kind: 'business', code: 'constructor' }],
      ],
    ],
    [
      'codes like statuses',
      { code: 'status', message: 'msg', success: 200 },
      [
        [{ json: { status: 200, data: 'x' } }, { value: 'x' }],
        [
          { json: { status: 500, msg: 'Busy', data: [] } },
          { kind: 'business', code: 500, status: 200 },
        ],
      ],
    ],
    [
      'several success codes',
      { message: 'msg', success: [200, '0000'] },
      [
        [{ json: { code: '0000', data: 1 } }, { value: 1 }],
        [{ json: { code: 0, msg: 'No', data: 'null' } }, { kind: 'business', code: 0 }],
        [
          { status: 400, json: { code: 4001, msg: 'Bad phone' } },
          { kind: 'business', code: 4001, message: 'Bad phone', status: 400 },
        ],
        [
          { status: 500, json: { error: 'Internal' } },
          { kind: 'http', status: 500, body: { error: 'Internal' } },
        ],
        [
          { status: 500, json: { code: 200 } },
          { kind: 'http', status: 500 },
        ],
        [{ status: 600 }, { kind: 'http', status: 600 }],
        [{ status: 601 }, { kind: 'http', status: 601 }],
        [{ status: 602 }, { kind: 'http', status: 602, body: null }],
        [{ status: 204 }, { value: null }],
        [{ status: 205 }, { value: null }],
        [{}, { value: null }],
      ],
    ],
    [
      'required data',
      { success: 0, emptyData: 'error' },
      [
        [{ json: { code: 0, data: null } }, { kind: 'parse' }],
        [{ json: { code: 0, data: '' } }, { value: '' }],
        [{ status: 204 }, { value: null }],
      ],
    ],
    [
      'functions for its parts',
      {
        code: (body: any) => body.head.code,
        data: (body: any) => body.rows.length,
        success: (code) => code !== 'E',
      },
      [
        [{ json: { head: {}, rows: [1, 2] } }, { value: 2 }],
        [{ json: { head: { code: 'E' } } }, { kind: 'business', code: 'E' }],
        [
          { status: 502, text: '<html>' },
          { kind: 'http', status: 502, body: '<html>' },
        ],
      ],
    ],
    [
      'a flag for success',
      { code: 'ok', data: '', success: true },
      [
        [{ json: { ok: true, id: 1 } }, { value: { ok: true, id: 1 } }],
        [
          { json: { ok: false, message: ['a', 'b'] } },
          { kind: 'business', code: false, message: '["a","b"]' },
        ],
      ],
    ],
  ];
  for (const [what, options, answers] of shapes) {
    it(`is read with ${what}`, async () => {
      wire().provide(withEnvelope(options));
      for (const [reply, expected] of answers) {
        await wire().reply(reply);
        const outcome = await valueOf(get()).then(
          (value) => ({ value }),
          (error) => error,
        );
        expect(outcome).withContext(JSON.stringify(reply)).toEqual(has(expected));
      }
    });
  }

  it('gives each code its class, and lets a method add to them or opt out', async () => {
    wire().provide(withEnvelope({ success: 0, errors: { 1: BadPassword } }));
    await wire().reply(
      { json: { code: 2 } },
      { json: { code: '1', message: 'No' }, headers: { 'x-id': '9' } },
    );
    const added = Envelope({ errors: { 2: Locked } });
    expect(await errorOf(get(added))).toBeInstanceOf(Locked);

    const error = await errorOf(get(added));
    expect(error).toBeInstanceOf(BadPassword);
    expect(error).toEqual(
      has({ endpoint: 'Example.call', method: 'GET', url: `${wire().baseUrl}/a` }),
    );
    expect(error.headers.get('x-id')).toBe('9');
    expect(await valueOf(get(Envelope(false)))).toEqual({ code: '1', message: 'No' });
  });

  it('is checked before the schema, whatever a failure has for data', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    const call = declare([GET()], [], () => asObservable(z.object({ id: z.number() })));
    for (const data of ['', 'null', []]) {
      await wire().reply({ json: { code: 1, data } });
      expect(await errorOf(call())).toEqual(has({ kind: 'business', data }));
    }
  });

  it('does not ask success about a failing status with no code', async () => {
    const success = jasmine.createSpy('success');
    wire().provide(withEnvelope({ success }));
    await wire().reply({ status: 500, json: {} });
    expect((await errorOf(get())).kind).toBe('http');
    expect(success).not.toHaveBeenCalled();
  });

  it('is repaired where one URL puts its payload in the message', async () => {
    const ODD = new InjectionToken('odd', { factory: () => '/odd' });
    wire().provide(
      withEnvelope({
        success: 0,
        repair: (body: any, request) =>
          request.url.endsWith(inject(ODD)) ? { ...body, data: body.message } : body,
      }),
    );
    await wire().reply({ json: { code: 0, message: 'payload' } });
    expect([await valueOf(declare([GET('odd')])()), await valueOf(get())]).toEqual([
      'payload',
      null,
    ]);
  });

  it('can take its data from a header', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    await wire().reply({ json: { code: 0 }, headers: { 'x-total': '42' } });
    expect(await valueOf(get(Envelope({ data: (_, { headers }) => headers.get('x-total') })))).toBe(
      '42',
    );
  });

  it('lets a data function read a header of an empty success, or gives null', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    await wire().reply({ status: 201, headers: { location: '/plants/7' } });
    const read = (data: (body: any, response: HttpResponse<unknown>) => unknown) =>
      valueOf(declare([POST(), Envelope({ data })])());
    expect([
      await read((_, { headers }) => headers.get('Location')),
      await read((body) => body.data),
    ]).toEqual(['/plants/7', null]);
  });

  it('may be a plain wrapper, which checks no code', async () => {
    wire().provide();
    const article = declare([GET(), Envelope({ data: 'article' })]);
    await wire().reply({ json: { article: 'text', code: 5 } }, { status: 422, json: { code: 5 } });
    expect([await valueOf(article()), (await errorOf(article())).kind]).toEqual(['text', 'http']);
  });

  it('lets a bodiless 601 mean an expiry', async () => {
    wire().provide(withEnvelope({ success: 0 }), withAuth({ expiredStatuses: [601] }));
    await wire().reply({ status: 601 });
    expect((await errorOf(get())).kind).toBe('expired');
  });

  for (const type of ['blob', 'arraybuffer', 'text'] as const) {
    it(`fails a ${type} download only for a failing envelope that is no attachment`, async () => {
      wire().provide(withEnvelope({ success: 0 }));
      const download = () => get(ResponseType(type));
      const failing = { code: 7, message: 'No file' };
      const whole: Reply[] = [
        { json: { code: 0, data: 1 } },
        { json: { rows: [] } },
        { json: failing, headers: { 'content-disposition': 'attachment; filename=a.json' } },
        { json: failing, headers: { 'content-type': 'text/csv' } },
      ];
      for (const reply of whole) {
        await wire().reply(reply);
        expect(await new Response(await valueOf(download())).json()).toEqual(reply.json);
      }
      await wire().reply(
        { json: failing },
        { status: 400, json: failing },
        { status: 400, json: { why: 'x' } },
        { status: 204 },
      );
      expect(await errorOf(download())).toEqual(
        has({ kind: 'business', code: 7, message: 'No file' }),
      );
      expect(await errorOf(download())).toEqual(has({ kind: 'business', status: 400 }));
      expect(await errorOf(download())).toEqual(has({ kind: 'http', body: { why: 'x' } }));
      expect(await valueOf(download())).toBeNull();
    });
  }

  it('is not looked for after HEAD', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    expect(await valueOf(declare([HEAD()])())).toBeNull();
  });

  it('is read past a byte-order mark', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    await wire().reply({ bytes: utf8('\ufeff{"code":0,"data":"é"}') });
    expect(await valueOf(get())).toBe('é');
  });

  const broken: [string, Reply, string, RegExp][] = [
    [
      'an HTML page',
      { text: '<!doctype html>s3cret', headers: { 'content-type': 'text/html' } },
      'parse',
      /HTML, not JSON/,
    ],
    [
      'an HTML page labelled JSON',
      { text: '\n<html>s3cret', headers: { 'content-type': 'application/json' } },
      'parse',
      /HTML, not JSON/,
    ],
    ['broken JSON', { text: '{"token":s3cret' }, 'parse', /not valid JSON/],
    [
      'a connection cut in mid-body',
      { json: { code: 0, data: 's3cret' }, end: 'cut' },
      'network',
      /network/,
    ],
    ['a reset connection', { end: 'reset' }, 'network', /network/],
    ['a failing status', { status: 500 }, 'http', /HTTP 500/],
  ];
  for (const [what, reply, kind, message] of broken) {
    it(`names ${what}, and quotes neither query nor body`, async () => {
      wire().provide(withEnvelope({ success: 0 }));
      await wire().reply(reply);
      for (const converter of [false, exactJson()] as const) {
        const error = await errorOf(
          declare([GET('a?k=s3cret'), Convert(converter)], [Query('q')])('s3cret'),
        );
        expect([error.kind, error instanceof Error, error.cause]).toEqual([kind, true, undefined]);
        // Firefox's error for such JSON does not name its first character, and fetch keeps no text.
        const isUnknowable =
          IN_FIREFOX && wire().backend === 'fetch' && !converter && what.includes('labelled');
        expect(error.message).toMatch(isUnknowable ? /not valid JSON/ : message);
        expect(`${error.stack} ${JSON.stringify(error)}`).not.toContain('s3cret');
      }
    });
  }

  it('gives a value or a known error for any body', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    spyOn(console, 'warn');
    const envelope = fc.record({
      code: fc.oneof(fc.constant(0), fc.jsonValue()),
      message: fc.jsonValue(),
      data: fc.jsonValue(),
    });
    const bytes = fc.oneof(
      fc.array(fc.nat(255)),
      fc.json().map(utf8),
      envelope.map((body) => utf8(JSON.stringify(body))),
    );
    await fc.assert(
      fc.asyncProperty(
        bytes,
        fc.constantFrom(200, 400),
        fc.boolean(),
        async (body, status, exact) => {
          await wire().reply({
            bytes: body,
            status,
            headers: { 'content-type': 'application/json' },
          });
          return valueOf(get(Convert(exact && exactJson()))).then(
            (value) => value !== undefined && status === 200,
            (error) => isApiError(error) && ['parse', 'business', 'http'].includes(error.kind),
          );
        },
      ),
      { seed: 5, numRuns: 80 },
    );
    expect((await wire().requests()).length).toBe(80);
  });
});
