import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { answering, assertHas, generate, integer, object, ref, text } from './run-generator.js';

describe('schemas', async () => {
  const { code, stderr } = await generate('schemas.yaml');
  const expected: Record<string, string[]> = {
    enums: [
      "* A paint. * * @deprecated */ export type Colour = 'red' | '7' | null;",
      '`-1`: Low',
      'Level = -1 | 1;',
    ],
    nullable: ['Maybe = string | null;', 'Legacy = Base | null;'],
    allOf: [
      'Derived extends Base { name?: string; id: number; }',
      'Rival = Derived & { id?: number };',
    ],
    maps: ['Counts = Record<string, number>;', '[key: string]: number | string | undefined;'],
    tuples: ['Point = [number, number];'],
    recursion: ['children?: Tree[];', 'Json = string | Json[] | { [key: string]: Json };'],
    discriminators: [
      "Pet = ((Cat & { kind: 'cat' }) | Dog)",
      'Cat { kind: string; lives?: number; }',
    ],
    'the rest': ['Anything = unknown;', 'BaseId = number;', 'Egg = unknown;', 'parent?: unknown;'],
  };
  for (const [name, fragments] of Object.entries(expected))
    it(name, () => assertHas(code, ...fragments));

  it('a dangling $ref is a warning with its place', () => {
    assertHas(
      stderr,
      'Orphan > properties > parent: $ref #/components/schemas/Missing points at nothing',
    );
  });

  it('references can run thousands deep through properties', async () => {
    const links = Array.from({ length: 3000 }, (_, n) => [
      `M${n}`,
      object({ next: ref(`M${(n + 1) % 3000}`) }),
    ]);
    assertHas(
      (await generate(answering({}, Object.fromEntries(links)))).code,
      'M2999 { next?: M0; }',
    );
  });
});

describe('names', async () => {
  const { code, files } = await generate('names.yaml');

  it('of models become identifiers', () => {
    const names = [
      'PageListItem',
      'ShopModelItem',
      'ShopPageShopItem',
      '用户信息',
      'Class',
      '_3d',
      'Model',
    ];
    assertHas(code, ...names.map((name) => `export type ${name} =`));
  });

  it('that clash are told apart', () => {
    assertHas(
      code,
      'type BodyModel',
      'interface ObservableModel',
      'type UserApiModel',
      'twin()',
      'twin2()',
    );
    assertHas(
      code,
      'LineItem = string',
      'LineItem2 = number',
      'constructorOperation()',
      'thenOperation()',
    );
    assertHas(code, 'classParam: string', 'classQuery?: string');
  });

  it('lose the padding that frameworks add', () => {
    assertHas(code, 'findAll()', 'replaceAll()', 'createPerson()');
  });

  it('of files stay in the folder, and differ by more than case', () => {
    const stems = [
      'account',
      'con-service',
      'escape',
      'order',
      'people',
      'user',
      'user2',
      '用户管理',
    ];
    assert.deepEqual(
      Object.keys(files).filter((name) => name.endsWith('.api.ts')),
      stems.map((stem) => `${stem}.api.ts`),
    );
  });

  it('do not depend on the order of the document', async () => {
    const forwards = await generate(answering({}, { 'a.b': text, a_b: integer }));
    const backwards = await generate(answering({}, { a_b: integer, 'a.b': text }));
    assertHas(forwards.code, 'AB = string', 'AB2 = number');
    assert.deepEqual(backwards.files, forwards.files);
  });

  it('text stays in its comment or string', () => {
    assertHas(
      code,
      '* *\\/ throw 1; /* * throw 2; * \\@ts-expect-error',
      `"'; throw 4; '" | '\\\\' | '\\u2028'`,
    );
  });
});

describe('operations', async () => {
  const { code } = await generate('requests.yaml');

  it('gather many optional query parameters in one object', () => {
    assertHas(
      code,
      "@Query('shelf') shelf: number, @QueryMap({ arrays: 'comma' }) query?: ListBooksQuery",
    );
    assertHas(
      code,
      'ListBooksQuery { /** Counted from one. */ page?: number; ids?: number[]; years?: number[]; }',
    );
  });

  it('carry their documentation', () => {
    assertHas(
      code,
      "/** The catalogue. */ @Api('books')",
      '* Changes a book. * * @param id Its number. * @deprecated',
    );
  });

  it('are named by verb and path when they have no id', () => {
    assertHas(code, "deleteBooksById(@Path('id') id: number): Observable<void>");
  });

  it('are anonymous only when they opt out of security', () => {
    assert.deepEqual(code.match(/@Anonymous\(\) \w+/g), ['@Anonymous() login']);
  });

  it('have types that follow the document', () => {
    assertHas(
      code,
      "body: Omit<Book, 'id'>",
      'Observable<Book | null>',
      'Observable<GreetingResponse>',
    );
  });

  it('are mended, with a warning, where the library would refuse them', async () => {
    const { code, stderr } = await generate('swagger.yaml');
    assertHas(
      code,
      "save(@Path('id') id: string, @Body() body: RecordModel)",
      "marks?: ('old' | 'new')[]",
    );
    assertHas(
      stderr,
      'the path has no {stray}',
      '"bad header" cannot be',
      'cannot send a body with GET',
      'cannot be sent beside form fields',
      'a request has one body',
    );
  });
});
