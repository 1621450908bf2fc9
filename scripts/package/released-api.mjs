// Holds today's public API against the released one, by having the compiler check a program that
// uses each released declaration in every way that it could be used.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../dependencies.mjs';

const RELEASED = join(ROOT, 'projects/ngx-retrofit/released-api');
const TYPES = join(ROOT, 'dist/ngx-retrofit/types');
const FOLDER = join(ROOT, 'tmp/released-api');
/** As in `f({ a: b }: T): void`. The compiler writes this in a `.d.ts`, and refuses it elsewhere. */
const UNUSED_RENAMING = 2842;

/** What of any release's API the built declarations no longer offer. A folder holds each release. */
export function findReleasedApiFaults() {
  return readdirSync(RELEASED).flatMap((release) => {
    const entries = readdirSync(join(RELEASED, release)).map((name) => ({
      name: basename(name, '.md'),
      released: /```ts\n([^]*)```/.exec(readFileSync(join(RELEASED, release, name), 'utf8'))[1],
      current: join(TYPES, basename(name, '.md')),
    }));
    return findBreaks(entries).map((fault) => `Since ${release}, ${fault}`);
  });
}

/** Each entry has the text of its `released` declarations, and the path of its `current` module. */
export function findBreaks(entries) {
  mkdirSync(FOLDER, { recursive: true });
  const files = entries.map(({ name, released, current }) => {
    const file = join(FOLDER, `${name}.ts`);
    writeFileSync(file, programFor(released, current));
    return file;
  });
  const program = ts.createProgram(files, {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    paths: { 'ngx-retrofit': [join(TYPES, 'ngx-retrofit')] },
  });
  const faults = ts.getPreEmitDiagnostics(program).filter(({ code }) => code !== UNUSED_RENAMING);
  return faults.map(({ file, start, messageText }) => {
    const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line] ?? '';
    const subject = /\/\/ (\w+)$/.exec(line)?.[1] ?? line.trim();
    return `${subject} is gone or narrowed: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

/**
 * An exported declaration is renamed to `Released…`, and its name is imported from today's module.
 * So each is compared on its own, and what it refers to is today's, as in a user's program.
 */
function programFor(released, current) {
  const { statements } = ts.createSourceFile('api.ts', released, ts.ScriptTarget.Latest, true);
  const exported = statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text))
    // These serve the library's other entry points, and no promise covers them.
    .filter((name) => !name.startsWith('ɵ'));

  const parts = statements
    .filter((statement) => !ts.isExportDeclaration(statement))
    .map((statement) => {
      const { name } = statement.declarationList?.declarations[0] ?? statement;
      const text = statement.getText().replace(/^ *(#private;|static ɵ.*)$/gm, '');
      if (!exported.includes(name?.text)) return text;
      const at = name.getStart() - statement.getStart();
      const checks = checksFor(statement, name.text).map((check) => `{ ${check} } // ${name.text}`);
      return [`${text.slice(0, at)}Released${text.slice(at)}`, ...checks].join('\n');
    });
  const imports = exported.map(
    (name) => `import { ${name} } from ${JSON.stringify(current)}; // ${name}`,
  );
  return [...imports, 'type Keys<T> = T extends unknown ? keyof T : never;', ...parts].join('\n');
}

function checksFor(declaration, name) {
  const old = `Released${name}`;
  const parameters = declaration.typeParameters?.map((one) => one.name.text).join();
  const generic = parameters && !ts.isFunctionDeclaration(declaration) ? `<${parameters}>` : '';
  const fits = (from, to) => `const fits = ${generic}(value: ${from}): ${to} => value;`;
  // Assignability alone overlooks an optional member that has gone.
  const keepsKeys = (before, now) => fits(`Keys<${before}>`, `Keys<${now}>`);

  if (ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration)) {
    return [fits(old + generic, name + generic), keepsKeys(old + generic, name + generic)];
  }
  const asValue = fits(`typeof ${name}`, `typeof ${old}`);
  if (ts.isClassDeclaration(declaration)) return [asValue, keepsKeys(old, name)];
  const optionsAt = (owner, place) => `NonNullable<Parameters<typeof ${owner}>[${place}]>`;
  return [
    asValue,
    ...(declaration.parameters ?? []).map((_, place) =>
      keepsKeys(optionsAt(old, place), optionsAt(name, place)),
    ),
  ];
}
