import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import fc from 'fast-check';
import { fieldErrors, HttpStatusError, NetworkError, POST, withEnvelope } from 'ngx-retrofit';
import { declare, mockBackend, only, watch } from '../../../test/calls';

const post = declare([POST()]);

/** Who sends it, the status, the body, and what is found in it. A `code` makes it an envelope. */
const SHAPES: [string, number, unknown, Record<string, string[]>][] = [
  [
    'RFC 9457',
    422,
    {
      title: 'No',
      errors: [
        { pointer: '#/lines/2/qty', detail: 'too low' },
        { pointer: '#/a~1b%20c', detail: 'odd' },
        { pointer: '#', detail: 'closed' },
      ],
    },
    { 'lines.2.qty': ['too low'], 'a/b c': ['odd'], '': ['closed'] },
  ],
  [
    'RFC 7807',
    400,
    { 'invalid-params': [{ name: 'age', reason: 'too low' }] },
    { age: ['too low'] },
  ],
  [
    'ASP.NET Core',
    400,
    {
      status: 400,
      errors: {
        Title: ['empty', 'taken'],
        'Lines[2].Qty': ['too low'],
        '$.due': ['no date'],
        $: ['broken'],
        '': ['closed'],
      },
    },
    {
      Title: ['empty', 'taken'],
      'Lines.2.Qty': ['too low'],
      due: ['no date'],
      '': ['broken', 'closed'],
    },
  ],
  [
    'Laravel',
    422,
    { message: 'No', errors: { 'lines.2.qty': ['too low'], message: ['empty'] } },
    { 'lines.2.qty': ['too low'], message: ['empty'] },
  ],
  [
    'Spring Boot',
    400,
    {
      error: 'Bad Request',
      errors: [
        { field: 'lines[2].qty', defaultMessage: 'too low', codes: ['Min'] },
        { objectName: 'order', defaultMessage: 'closed' },
      ],
    },
    { 'lines.2.qty': ['too low'], '': ['closed'] },
  ],
  [
    'Bean Validation',
    400,
    { violations: [{ field: 'title', message: 'empty' }] },
    { title: ['empty'] },
  ],
  [
    'Django',
    400,
    {
      due_on: ['no date'],
      message: ['empty'],
      lines: [{}, { qty: ['too low'] }],
      ship: { non_field_errors: ['far'] },
      non_field_errors: ['closed'],
    },
    {
      due_on: ['no date'],
      message: ['empty'],
      'lines.1.qty': ['too low'],
      ship: ['far'],
      '': ['closed'],
    },
  ],
  [
    'FastAPI',
    422,
    { detail: [{ loc: ['body', 'lines', 2, 'qty'], msg: 'too low', type: 'x' }] },
    { 'lines.2.qty': ['too low'] },
  ],
  [
    'JSON:API',
    422,
    {
      errors: [
        { source: { pointer: '/data/attributes/title' }, title: 'Invalid', detail: 'empty' },
      ],
    },
    { title: ['empty'] },
  ],
  [
    'NestJS',
    400,
    { statusCode: 400, message: ['title is empty'], error: 'Bad Request' },
    { '': ['title is empty'] },
  ],
  [
    'Mongoose',
    400,
    { errors: { title: { message: 'empty', path: 'title' } } },
    { title: ['empty'] },
  ],
  [
    'a map in data',
    200,
    { code: 7, message: 'No', data: { title: 'empty', left: 2 } },
    { title: ['empty'] },
  ],
  [
    'a list in data',
    200,
    { code: 7, data: [{ field: 'title', message: 'empty' }] },
    { title: ['empty'] },
  ],
  [
    'errors beside data',
    422,
    { code: 7, data: { id: 'x' }, errors: { title: ['empty'] } },
    { title: ['empty'] },
  ],
  [
    'an odd name',
    422,
    JSON.parse('{"errors":{"__proto__":["odd"]}}'),
    JSON.parse('{"__proto__":["odd"]}'),
  ],
  [
    'class-validator, as NestJS passes it on',
    400,
    {
      message: [
        { target: { password: 'x1' }, value: 'ann', property: 'email', constraints: { a: 'bad' } },
        {
          property: 'lines',
          value: ['x1'],
          children: [
            { property: '2', children: [{ property: 'qty', constraints: { min: 'low' } }] },
          ],
        },
      ],
    },
    { email: ['bad'], 'lines.2.qty': ['low'] },
  ],
  [
    'NestJS with grouped errors',
    400,
    { statusCode: 400, error: 'Bad Request', message: { 'ship.town': ['far'] } },
    { 'ship.town': ['far'] },
  ],
  [
    'Spring with no text, and with a value of the wrong type',
    400,
    {
      errors: [
        { field: 'pin', defaultMessage: null, rejectedValue: '12', code: 'Size' },
        { field: 'due', rejectedValue: 'x', codes: ['Future.due', 'Future'] },
        { field: 'age', defaultMessage: 'For "x"', bindingFailure: true, code: 'typeMismatch' },
      ],
    },
    { pin: ['Size'], due: ['Future'], age: ['typeMismatch'] },
  ],
  [
    'FluentValidation',
    400,
    [
      { propertyName: 'Lines[2].Qty', errorMessage: 'low', attemptedValue: '0', errorCode: 'Min' },
      { PropertyName: '', ErrorMessage: 'closed', Severity: 0 },
    ],
    { 'Lines.2.Qty': ['low'], '': ['closed'] },
  ],
  [
    'ASP.NET Identity',
    400,
    { Succeeded: false, Errors: [{ Code: 'PasswordTooShort', Description: 'is short' }] },
    { '': ['is short'] },
  ],
  [
    'JSON:API with only a code',
    422,
    {
      errors: [
        { id: '1', status: '422', code: 'taken', source: { pointer: '/data/attributes/a' } },
        { code: 'closed' },
      ],
    },
    { a: ['taken'], '': ['closed'] },
  ],
  [
    'Django with a field named detail',
    400,
    { detail: ['a'], b: ['c'] },
    { detail: ['a'], b: ['c'] },
  ],
  [
    'Django with a field named errors',
    400,
    { errors: ['a'], b: ['c'] },
    { errors: ['a'], b: ['c'] },
  ],
  [
    'Django with fields named code and message',
    400,
    { code: ['a'], message: ['b'], lines: [{ code: ['c'], message: ['d'] }], status_code: 400 },
    { code: ['a'], message: ['b'], 'lines.0.code': ['c'], 'lines.0.message': ['d'] },
  ],
  ['Django with a list of rows', 400, [{}, { a: [{ message: 'b', code: 'c' }] }], { '1.a': ['b'] }],
  [
    'fields named code and description',
    422,
    { errors: { code: 'taken', description: 'long' } },
    { code: ['taken'], description: ['long'] },
  ],
  ['Symfony', 422, { violations: [{ propertyPath: 'a[0]', title: 'b' }] }, { 'a.0': ['b'] }],
  ['Zod', 400, { formErrors: ['a'], fieldErrors: { b: ['c'] } }, { '': ['a'], b: ['c'] }],
  [
    "Zod's flat error under errors",
    400,
    { errors: { formErrors: [], fieldErrors: { b: ['c'] } } },
    { b: ['c'] },
  ],
  [
    "Zod's tree",
    400,
    {
      errors: ['a'],
      properties: {
        errors: { errors: ['b'] },
        lines: {
          errors: [],
          items: [null, { errors: [], properties: { qty: { errors: ['c'] } } }],
        },
      },
    },
    { '': ['a'], errors: ['b'], 'lines.1.qty': ['c'] },
  ],
  [
    "Zod's tree of a list, under errors",
    400,
    { errors: { errors: [], items: [null, { errors: ['a'] }] } },
    { 1: ['a'] },
  ],
  [
    "Zod's issues under error",
    400,
    { success: false, error: { name: 'ZodError', issues: [{ path: ['a', 0], message: 'b' }] } },
    { 'a.0': ['b'] },
  ],
  [
    "Joi's whole error, which holds the request",
    400,
    { _original: { pin: 'x1' }, details: [{ message: 'low', path: ['pin'], type: 'string.min' }] },
    { pin: ['low'] },
  ],
  ["a record's details", 409, { details: [{ code: 'A1', description: 'typed' }] }, {}],
  [
    'Django with fields named errors and items',
    400,
    { errors: ['a'], items: ['b'] },
    { errors: ['a'], items: ['b'] },
  ],
  [
    'Valibot and Yup, which quote a password',
    400,
    {
      errors: [
        { input: 'x1', message: 'Got "x1"', path: [{ key: 'user' }, { key: 'password' }] },
        { path: 'password', value: null, params: { originalValue: 'x1' }, message: 'From `x1`' },
      ],
    },
    { 'user.password': ['Got "***"'], password: ['From `***`'] },
  ],
  [
    'the names of Marshmallow and express-validator for the whole form',
    400,
    {
      errors: {
        _schema: ['a'],
        _alternative_grouped: { type: 'alternative_grouped', msg: 'b' },
        _unknown_fields: { type: 'unknown_fields', msg: 'c' },
      },
    },
    { '': ['a', 'b', 'c'] },
  ],
  [
    'FastAPI, of a body that is not JSON',
    422,
    { detail: [{ type: 'json_invalid', loc: ['body', 23], msg: 'JSON decode error' }] },
    { '': ['JSON decode error'] },
  ],
  [
    'Ajv',
    400,
    { errors: [{ instancePath: '/a', params: { missingProperty: 'b' }, message: 'c' }] },
    { 'a.b': ['c'] },
  ],
  [
    'a text that quotes a password',
    400,
    { errors: { password: { path: 'password', value: 'a', message: 'Path (`a`) is bad' } } },
    { password: ['Path (`***`) is bad'] },
  ],
  [
    'a field and a message under other pairs of names',
    422,
    {
      errors: [
        { name: 'a', detail: '1' },
        { loc: ['b'], message: '2' },
        { field: 'c', code: '3' },
        { field: 'd', title: '4', source: { line: 1 } },
      ],
    },
    { a: ['1'], b: ['2'], c: ['3'], d: ['4'] },
  ],
  [
    'Django beside a flag',
    400,
    { success: false, rows: [null, { a: ['b'] }] },
    { 'rows.1.a': ['b'] },
  ],
  ['errors beside warnings', 409, { errors: ['late'], warnings: ['slow'] }, { '': ['late'] }],
  [
    'Joi and Symfony, which quote a password',
    400,
    {
      errors: [
        { path: ['password'], message: 'value "x1" fails', context: { value: 'x1' } },
        { propertyPath: 'password', title: '"x1" is short', parameters: { '{{ value }}': '"x1"' } },
      ],
    },
    { password: ['value "***" fails', '"***" is short'] },
  ],
  ['a refusal in an envelope with a 500', 500, { code: 7, data: { a: 'b' } }, { a: ['b'] }],
  ['a submitted list', 400, { errors: { codes: { value: ['x1'], messages: ['old'] } } }, {}],
  ['a field named value', 400, { setting: { value: ['a'] } }, { 'setting.value': ['a'] }],
  ['a problem with a list', 400, { title: 'No credit', accounts: ['/a/1'] }, {}],
  ['items of an unknown shape', 400, { errors: [{ given: 'x1', why: 'short' }] }, {}],
  ['records in data', 200, { code: 7, data: [{ id: 1, title: 'Mine', name: 'Ann' }] }, {}],
  ['a rate limit in JSON:API', 429, { errors: [{ status: '429', title: 'Slow down' }] }, {}],
  ['an outage in an envelope', 503, { code: 7, data: { errors: { a: 'b' } } }, {}],
  ['one text', 404, { detail: 'Not found.' }, {}],
  ['a bare complaint', 400, { error: { message: 'Bad', id: 'x' }, path: '/a' }, {}],
  ['a gateway', 503, { errors: ['down'] }, {}],
  ['a page', 400, '<html>', {}],
];

describe('fieldErrors()', () => {
  beforeEach(() => void mockBackend(withEnvelope({ success: 0 })));

  const errorFor = (status: number, body: any) => {
    const outcome = watch(post());
    only().flush(body, { status, statusText: 'No' });
    return outcome.error;
  };

  for (const [who, status, body, expected] of SHAPES) {
    it(`reads ${who}`, () => expect(fieldErrors(errorFor(status, body))).toEqual(expected));
  }

  it("reads HttpClient's own error, and gives nothing for any other", () => {
    expect(
      fieldErrors(new HttpErrorResponse({ status: 422, error: { errors: { a: ['b'] } } })),
    ).toEqual({ a: ['b'] });
    expect([null, 'text', new NetworkError(), new HttpStatusError()].map(fieldErrors)).toEqual([
      {},
      {},
      {},
      {},
    ]);
  });

  it("finds a validator's errors in an envelope, whose own message shows no submitted value", () => {
    const item = { target: { pin: 'x1' }, value: 'x1', property: 'pin', constraints: { a: 'low' } };
    const error = errorFor(400, { code: 7, message: [item] });
    expect([fieldErrors(error), error.message]).toEqual([
      { pin: ['low'] },
      '[{"property":"pin","constraints":{"a":"low"}}]',
    ]);
  });

  it('takes no list of a problem document for a field', () => {
    const headers = new HttpHeaders({ 'Content-Type': 'application/problem+json' });
    const body = { accounts: ['/a/1'] };
    expect(fieldErrors(new HttpStatusError({ status: 400, headers, body }))).toEqual({});
  });

  it('gives lists of texts for any body', () => {
    const bodies = fc.oneof(
      fc.jsonValue(),
      fc.record({ errors: fc.jsonValue(), detail: fc.jsonValue() }),
    );
    const isListOfTexts = (list: unknown[]) =>
      list.length > 0 && list.every((text) => typeof text === 'string');
    fc.assert(
      fc.property(bodies, (body) =>
        Object.values(fieldErrors(new HttpStatusError({ status: 400, body }))).every(isListOfTexts),
      ),
      { seed: 3, numRuns: 300 },
    );
    let deep: unknown = 'end';
    for (let level = 0; level < 50_000; level++) deep = { errors: deep };
    expect(fieldErrors(errorFor(400, deep))).toEqual({});
  });
});

describe('fieldErrors() of a body that cannot be read', () => {
  const withGetter = Object.defineProperty({}, 'errors', {
    get() {
      throw new Error('broken');
    },
  });

  it('is empty', () => {
    for (const body of [[{ loc: [{ toString: 1 }], msg: 'no' }], withGetter]) {
      expect(fieldErrors(new HttpStatusError({ status: 422, body }))).toEqual({});
    }
  });
});
