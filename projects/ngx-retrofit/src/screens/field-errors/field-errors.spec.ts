import { HttpErrorResponse } from '@angular/common/http';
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
