import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  answering,
  assertHas,
  generate,
  integer,
  list,
  object,
  ref,
  text,
} from './run-generator.js';

const User = object({ name: text });
const wrap = (data: object): object => object({ code: integer, msg: text, data });
const twoAnswers = (wrapper: (data: object) => object, schemas: object = {}): object =>
  answering({ one: wrapper(ref('User')), many: wrapper(list(ref('User'))) }, { User, ...schemas });

describe('an envelope is taken off', () => {
  const usual = "code: 'code', message: 'msg', data: 'data', success: 0";
  const cases: [string, object, string][] = [
    [
      'as generic models',
      answering(
        { one: ref('Result«User»'), many: ref('Result«List«User»»') },
        {
          User,
          'Result«User»': wrap(ref('User')),
          'Result«List«User»»': wrap(list(ref('User'))),
          'Result«string»': wrap(text),
        },
      ),
      usual,
    ],
    ['inline', twoAnswers(wrap), usual],
    [
      'as allOf',
      twoAnswers((data) => ({ allOf: [ref('Base'), object({ data })] }), { Base: wrap({}) }),
      usual,
    ],
    [
      'with a nested header',
      twoAnswers((body) => object({ header: ref('Head'), body }), {
        Head: object({ code: { ...text, example: '0000' }, message: text }),
      }),
      "code: 'header.code', message: 'header.message', data: 'body', success: '0000'",
    ],
    [
      'with a flag for a code',
      twoAnswers((result) => object({ success: { type: 'boolean' }, errorCode: text, result })),
      "code: 'success', data: 'result', success: 'true'",
    ],
    [
      'with data under an unusual name',
      twoAnswers((cargo) =>
        object({ ret: { ...integer, description: '1: success' }, msg: text, cargo }),
      ),
      "code: 'ret', message: 'msg', data: 'cargo', success: 1",
    ],
    [
      'with data that is null for failures',
      twoAnswers((data) => wrap({ anyOf: [data, { type: 'null' }] })),
      usual,
    ],
    [
      'beside a failure',
      twoAnswers((data) => ({ oneOf: [wrap(data), object({ code: integer, msg: text })] })),
      usual,
    ],
  ];
  for (const [name, document, options] of cases) {
    it(name, async () => {
      const { code, stdout } = await generate(document);
      assertHas(code, 'one(): Observable<User>', 'many(): Observable<User[]>');
      assert.deepEqual(code.match(/export (interface|type) \S+/g), ['export interface User']);
      assertHas(stdout, `withEnvelope({ ${options} })`, 'success code is yours to confirm');
    });
  }

  it('from the only answer, when the names say so', async () => {
    const { code } = await generate(
      answering({ one: ref('RUser') }, { User, RUser: wrap(ref('User')) }),
    );
    assertHas(code, 'one(): Observable<User>');
  });

  it('but not from answers that are outside it, or would lose fields', async () => {
    const paged = object({ code: integer, msg: text, data: list(text), total: integer });
    const answers = {
      a: wrap(text),
      b: wrap(ref('Void')),
      c: object({ code: integer, msg: text }),
      paged,
      plain: User,
    };
    const { code, stdout } = await generate(answering(answers, { Void: { type: 'object' } }));
    assertHas(
      code,
      "('a') a(): Observable<string>",
      "('b') b(): Observable<void>",
      "('c') c(): Observable<void>",
    );
    assertHas(
      code,
      "@Envelope({ data: '' }) paged()",
      'total?: number',
      '@Envelope(false) plain()',
    );
    assertHas(stdout, 'outside the envelope: 1 of 5', 'returned whole: 1 of 5');
  });

  it('nor from one that has a field of its own in place of the data', async () => {
    const upload = object({ code: integer, msg: text, path: text });
    const { code } = await generate(answering({ a: wrap(text), b: wrap(integer), upload }));
    assertHas(code, 'a(): Observable<string>', "@Envelope({ data: '' }) upload()");
  });

  it('and its model stays if another model needs it', async () => {
    const schemas = { Result: wrap(text), Log: object({ last: ref('Result') }) };
    const { code } = await generate(answering({ a: ref('Result'), b: wrap(integer) }, schemas));
    assertHas(code, 'a(): Observable<string>', 'interface Result {');
  });
});

describe('no envelope is seen in', () => {
  const status = { ...text, enum: ['queued', 'failed', 'success'] };
  const documents: Record<string, object> = {
    pages: twoAnswers((data) => object({ data, total: integer })),
    'data with links': twoAnswers((data) => object({ data, links: object({ self: text }) })),
    jobs: twoAnswers((result) => object({ status, message: text, result })),
    'things with an id': twoAnswers((data) =>
      object({ id: integer, code: text, message: text, data }),
    ),
    'one entity': answering({ a: ref('Alert'), b: ref('Alert') }, { Alert: wrap(User) }),
    'status reports': answering({ a: object({ code: integer, type: text, message: text }) }),
    'a lone look-alike': answering({ a: wrap(User), b: User, c: list(User) }),
  };
  for (const [name, document] of Object.entries(documents)) {
    it(name, async () => {
      const { code, stdout } = await generate(document);
      assert.doesNotMatch(code + stdout, /Envelope/);
      assert.deepEqual(code, (await generate(document, '--no-envelope')).code);
    });
  }
});

describe('flags', () => {
  it('turn the guess off', async () => {
    const { code, stdout } = await generate(twoAnswers(wrap), '--no-envelope');
    assertHas(code, 'one(): Observable<ThingsOneResponse>', 'data?: User;');
    assert.doesNotMatch(stdout, /withEnvelope/);
  });

  it('name what cannot be guessed', async () => {
    const document = twoAnswers((y) => object({ rc: integer, why: text, x: object({ y }) }));
    const flags = [
      '--envelope-code=rc',
      '--envelope-message=why',
      '--envelope-data=x.y',
      '--envelope-success=7',
    ];
    const { code, stdout } = await generate(document, ...flags);
    assertHas(code, 'one(): Observable<User>');
    assertHas(stdout, "{ code: 'rc', message: 'why', data: 'x.y', success: 7 }");
  });

  it('unwrap a wrapper that has no code', async () => {
    const { code, stdout } = await generate(
      twoAnswers((data) => object({ data })),
      '--envelope-data=data',
    );
    assertHas(code, 'one(): Observable<User>');
    assertHas(stdout, "{ data: 'data', success: () => true }");
  });

  it('fail on a field that no answer has', async () => {
    const { status, stderr } = await generate(twoAnswers(wrap), '--envelope-data=dtaa');
    assert.equal(status, 1);
    assertHas(stderr, '--envelope-data: no answer in the document has a field "dtaa"');
  });
});
