import { describe, it } from 'node:test';
import { assertHas, generate, integer, list, object, ref, text } from './run-generator.js';

const binary = { type: 'string', format: 'binary' };
const content = (schema: object, ...mediaTypes: string[]): object => ({
  content: Object.fromEntries(mediaTypes.map((type) => [type, { schema }])),
});
const answer = (schema: object, ...mediaTypes: string[]): object => ({
  responses: { 200: content(schema, ...mediaTypes) },
});
const query = (name: string, schema: object, required = false): object => ({
  name,
  in: 'query',
  schema,
  required,
});

describe('the habits of frameworks', () => {
  const cases: [string, object, string][] = [
    ['an object under */*', answer(ref('Item'), '*/*'), '@POST() run(): Observable<Item>'],
    ['a string under */*', answer(text, '*/*'), "@ResponseType('text') run(): Observable<string>"],
    ['bytes under */*', answer({ ...text, format: 'byte' }, '*/*'), 'run(): Observable<Blob>'],
    [
      'JSON listed after text',
      answer(ref('Item'), 'text/plain', 'application/json'),
      '@POST() run(): Observable<Item>',
    ],
    [
      'a string as text or JSON',
      answer(text, 'text/plain', 'application/json'),
      "@Headers({ Accept: 'text/plain' }) @ResponseType('text')",
    ],
    [
      'a file in the query',
      { parameters: [query('file', binary, true)] },
      "run(@Part('file') file: Blob)",
    ],
    [
      'a file called JSON',
      { requestBody: content(object({ file: binary }), 'application/json') },
      "run(@Part('file') file?: Blob)",
    ],
    [
      'files marked by contentMediaType',
      {
        requestBody: content(
          object({ files: list({ ...text, contentMediaType: 'application/octet-stream' }) }),
          'multipart/form-data',
        ),
      },
      "run(@Part('files') files?: Blob[])",
    ],
    [
      'a long form',
      {
        requestBody: content(
          object({ a: text, b: text, c: text, d: text }),
          'application/x-www-form-urlencoded',
        ),
      },
      'run(@FieldMap() fields?: JobsRunFields)',
    ],
    [
      'a parameter called query beside many others',
      {
        parameters: [
          query('query', text, true),
          ...['a', 'b', 'c'].map((name) => query(name, text)),
        ],
      },
      "run(@Query('query') query: string, @QueryMap() queryValues?: JobsRunQuery)",
    ],
    [
      'a parameter sent as JSON',
      { parameters: [{ name: 'where', in: 'query', ...content(ref('Item'), 'application/json') }] },
      "run(@Query('where', { objects: 'json' }) where?: Item | string)",
    ],
    [
      'a map of Java objects',
      answer({ type: 'object', additionalProperties: { type: 'object' } }, '*/*'),
      'Observable<Record<string, unknown>>',
    ],
  ];
  for (const [name, operation, expected] of cases) {
    it(name, async () => {
      const { code } = await generate({
        openapi: '3.1.0',
        paths: { '/jobs': { post: { operationId: 'run', ...operation } } },
        components: { schemas: { Item: object({ id: integer }) } },
      });
      assertHas(code, expected);
    });
  }

  it('overloads that differ by their path', async () => {
    const get = (operationId: string): object => ({ get: { operationId } });
    const paths = { '/jobs': get('findUsingGET'), '/jobs/{id}': get('findUsingGET_1') };
    assertHas((await generate({ swagger: '2.0', paths })).code, ' find()', ' findById(');
  });
});
