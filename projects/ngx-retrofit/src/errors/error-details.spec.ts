import {
  asObservable,
  Convert,
  describeError,
  Download,
  Envelope,
  ErrorMessages,
  exactJson,
  GET,
  Path,
  withEnvelope,
  withToken,
} from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { declare, errorOf } from '../../test/calls';
import { overTheWire, Reply } from '../../test/wire';

const get = declare([GET('users/{id}?key=s3cret')], [Path('id')]);

overTheWire('an error', (wire) => {
  const envelope = { code: 4220, message: 'Check the form.', errors: { name: ['s3cret'] } };
  const headers = { 'x-trace': 'abc' };
  const refusing = { '~standard': { validate: () => ({ issues: [{ message: 'no' }] }) } };
  const throwing = () => {
    throw new Error('broken');
  };

  let row = 0;
  for (const [kind, reply, call, body] of [
    ['business', { status: 422, json: envelope }, () => get(7), envelope],
    ['business', { json: envelope }, declare([GET(), Download()]), envelope],
    ['expired', { status: 401, json: { why: 's3cret' } }, () => get(7), { why: 's3cret' }],
    ['http', { status: 500, text: 'down' }, () => get(7), 'down'],
    ['parse', { text: 's3cret' }, () => get(7), undefined],
    ['parse', { text: 's3cret' }, declare([GET(), Convert(exactJson())]), undefined],
    ['parse', { json: { no: 's3cret' } }, () => get(7), { no: 's3cret' }],
    [
      'parse',
      { json: { code: 0, data: 1 } },
      declare([GET()], [], () => asObservable(refusing)),
      { code: 0, data: 1 },
    ],
    ['unknown', { json: { code: 0 } }, declare([GET(), Envelope({ data: throwing })]), { code: 0 }],
  ] as [string, Reply, () => Observable<unknown>, unknown][]) {
    it(`of the kind ${kind} has the answer ${JSON.stringify(reply)}, and shows it in no report (#${++row})`, async () => {
      wire().provide(withEnvelope({ success: 0 }), withToken({}));
      await wire().reply({ ...reply, headers });
      const error = await errorOf(call());
      const { status, headers: got, body: whole } = error.response;
      expect([error.kind, status, got.get('x-trace'), whole]).toEqual([
        kind,
        reply.status ?? 200,
        'abc',
        body,
      ]);
      expect(`${JSON.stringify(error)} ${error.stack} ${Object.keys(error)}`).not.toMatch(
        /s3cret|response|where/,
      );
      expect('status' in error).toBe(kind === 'business' || kind === 'http');
      if (kind === 'business') expect(error.body).toEqual(envelope);
    });
  }

  it('says in its stack where it happened, and has no answer where none came', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    await wire().reply({ json: envelope }, { status: 500 }, { end: 'reset' });
    const errors = [
      await errorOf(get(7)),
      await errorOf(get(7)),
      await errorOf(get(7)),
      await errorOf(get(null)),
    ];
    expect(errors.map(({ stack }) => /^( +at )?(GET[^(\n]*?)( \(.*)?$/m.exec(stack)?.[2])).toEqual([
      'GET users/{id}, HTTP 200, code 4220',
      'GET users/{id}, HTTP 500',
      'GET users/{id}',
      'GET users/{id}',
    ]);
    expect([errors[0].message, errors[2].response]).toEqual(['Check the form.', undefined]);
  });

  it('is described by the detail of a problem document, or by its list of messages', async () => {
    wire().provide(withEnvelope({ success: 0 }));
    const problem = {
      text: '{"detail":"Out of stock."}',
      headers: { 'content-type': 'application/problem+json' },
    };
    const message = ['name is too short', 'Is that a bed?'];
    const coded = { title: 'Conflict', detail: 'Out of stock.', code: 7 };
    const described = async (reply: Reply, messages?: ErrorMessages) => (
      await wire().reply(reply),
      describeError(await errorOf(get(7)), messages)
    );
    expect([
      await described({ ...problem, status: 409 }),
      await described({ ...problem, status: 409 }, { http: 'Fehler.' }),
      await described({ ...problem, status: 500 }),
      await described({ status: 404, json: { detail: 'No row matches.' } }),
      await described({ json: { code: 1, message } }),
      await described({ status: 400, json: { message } }),
      await described({ json: { code: 1, message: [] } }),
      await described({ status: 409, json: coded }),
      await described({ status: 409, json: coded }, { 409: 'Konflikt.' }),
    ]).toEqual([
      'Out of stock.',
      'Fehler.',
      'The server could not complete the request.',
      'That could not be found.',
      'name is too short. Is that a bed?',
      'name is too short. Is that a bed?',
      'The request was declined.',
      'Out of stock.',
      'Konflikt.',
    ]);
  });
});
