import { FormControl, FormGroup } from '@angular/forms';
import fc from 'fast-check';
import {
  Body,
  BusinessError,
  describeError,
  Field,
  fieldErrors,
  HttpStatusError,
  JsonField,
  Part,
  POST,
  withEnvelope,
} from 'ngx-retrofit';
import { setServerErrors } from 'ngx-retrofit/forms';
import { declare, mockBackend, only, watch } from '../../test/calls';

const MARK = 'typed-by-the-user';

/** The value that a server sends back: a text, or a list or an object that holds some. */
const submitted = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constant(MARK),
    fc.array(tie('value'), { minLength: 1, maxLength: 2 }),
    fc.dictionary(fc.constantFrom('message', 'title', 'code', 'field', 'errors'), tie('value')),
  ),
})).value;

const name = fc.constantFrom('email', 'password', 'message', 'value', 'rows[0].bed');
/** A framework's text may be missing. */
const text = fc.constantFrom<unknown>('is wrong', 'is wrong', null, '', undefined);

const ITEMS: ((name: string, text: unknown, value: unknown) => object)[] = [
  (property, isEmail, value) => ({ target: { value }, value, property, constraints: { isEmail } }),
  (property, min, value) => ({
    property: 'rows',
    value: [value],
    children: [{ property, value, target: value, constraints: { min }, children: [] }],
  }),
  (field, defaultMessage, value) => ({
    field,
    defaultMessage,
    rejectedValue: value,
    arguments: [{ defaultMessage: value }, value],
    code: 'Size',
  }),
  (field) => ({ field, bindingFailure: true, defaultMessage: `For "${MARK}"`, code: 'type' }),
  (propertyName, errorMessage, value) => ({
    propertyName,
    errorMessage,
    attemptedValue: value,
    formattedMessagePlaceholderValues: { PropertyValue: value },
  }),
  (field, msg, input) => ({ type: 'x', loc: ['body', field], msg, input, ctx: { input } }),
  (path, msg, value) => ({ type: 'field', location: 'body', path, msg, value }),
  (path, message, value) => ({ name: 'CastError', path, message, value, properties: { value } }),
  (path, message, value) => ({ path: [path], message, context: { value }, received: value }),
  (propertyPath, title, value) => ({ propertyPath, title, parameters: { '{{ value }}': value } }),
  (field, detail, value) => ({ source: { pointer: `/data/${field}` }, detail, meta: { value } }),
  () => ({ path: 'password', value: MARK, message: `Path \`password\` (\`${MARK}\`) is short` }),
  (key, message, input) => ({ input, message, path: [{ key, input: { input }, value: input }] }),
  () => ({ input: MARK, message: `Received "${MARK}"`, path: [{ key: 'password', value: MARK }] }),
  () => ({ path: 'password', params: { originalValue: MARK }, message: `Cast from "${MARK}"` }),
  // No framework's.
  (about, why, given) => ({ about, why, given }),
];

const item = fc
  .tuple(fc.constantFrom(...ITEMS), name, text, submitted)
  .map(([write, ...parts]) => write(...parts));

const BODIES: ((items: object[]) => unknown)[] = [
  (items) => items,
  (errors) => ({ title: 'No', errors }),
  (message) => ({ message }),
  (message) => ({ statusCode: 400, message, error: 'Bad Request' }),
  (detail) => ({ detail }),
  (violations) => ({ violations }),
  (items) => ({ errors: { email: items } }),
  ([first]) => ({ errors: { email: first } }),
  (issues) => ({ error: { name: 'ZodError', issues } }),
  (details) => ({ _original: { password: MARK }, details }),
  (email) => ({ errors: { formErrors: [], fieldErrors: { email } } }),
  (errors) => ({ errors: { errors: [], properties: { email: { errors } } } }),
];

function failures(body: any, echo: unknown) {
  const withEcho = Array.isArray(body) ? body : { ...body, path: '/a', body: echo };
  const message = JSON.stringify(body.message) ?? '';
  return [
    new HttpStatusError({ status: 400, body: withEcho }),
    new BusinessError({ status: 200, message, body: { ...withEcho, code: 7 } }),
    new BusinessError({ status: 422, body: { code: 7, data: body }, data: body }),
  ];
}

describe('a value that the user submitted', () => {
  it('is in no message, wherever a server sends it back', () => {
    let messages = 0;
    const items = fc.array(item, { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...BODIES), items, submitted, (wrap, items, echo) => {
        for (const error of failures(wrap(items), echo)) {
          const found = Object.values(fieldErrors(error)).flat();
          messages += found.length;
          if (`${found} ${describeError(error)}`.includes(MARK)) throw new Error(`${found}`);
        }
      }),
      { seed: 25, numRuns: 3000 },
    );
    expect(messages).toBeGreaterThan(3000);
  });

  for (const [kind, parameter, argument] of [
    ['@Body', Body(), { password: 'x1' }],
    ['@JsonField', JsonField('password'), 'x1'],
    ['@Field', Field('password'), 'x1'],
    ['@Part', Part('password'), 'x1'],
  ] as const) {
    it(`is not taken for a message in an envelope's data, where ${kind} sent it and the user has typed on`, () => {
      mockBackend(withEnvelope({ success: 0 }));
      const outcome = watch(declare([POST()], [parameter])(argument));
      only().flush({ code: 7, data: { password: 'x1' } });
      const group = new FormGroup({ password: new FormControl('x12') });
      setServerErrors(group, outcome.error);
      expect([outcome.error.code, fieldErrors(outcome.error), group.valid]).toEqual([7, {}, true]);
    });
  }

  it("does not hide the message of a lone error in an envelope's data", () => {
    const data = { field: 'password', rejectedValue: 'x1', defaultMessage: 'is weak' };
    const group = new FormGroup({ password: new FormControl('x1') });
    setServerErrors(group, new BusinessError({ status: 200, data }));
    expect(group.controls.password.errors).toEqual({ server: 'is weak' });
  });

  it('is not shown on a form, even where it looks just like a message', () => {
    const group = new FormGroup({ name: new FormControl('Ann '), pin: new FormControl('x1') });
    const errors = [
      new BusinessError({ status: 200, data: { name: 'ANN', pin: 'x1' } }),
      new HttpStatusError({ status: 400, body: { name: ['Ann'], pin: ['x1'] } }),
    ];
    expect(errors.map((error) => (setServerErrors(group, error), group.valid))).toEqual([
      true,
      true,
    ]);
  });
});
