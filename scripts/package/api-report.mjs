import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { ROOT } from '../dependencies.mjs';

const FOLDER = 'projects/ngx-retrofit/api-report';

/** Rewrites the checked-in reports from the built declarations. */
export async function writeReports(manifest) {
  const reports = await createReports(manifest);
  rmSync(join(ROOT, FOLDER), { recursive: true, force: true });
  mkdirSync(join(ROOT, FOLDER));
  for (const [name, text] of reports) writeFileSync(join(ROOT, FOLDER, name), text);
}

/** Where the checked-in reports and the built declarations differ. */
export async function findReportFaults(manifest) {
  const reports = await createReports(manifest);
  const folder = join(ROOT, FOLDER);
  const recorded = existsSync(folder) ? readdirSync(folder) : [];
  const read = (name) => (recorded.includes(name) ? readFileSync(join(folder, name), 'utf8') : '');

  return [...new Set([...reports.keys(), ...recorded])].flatMap((name) => {
    const [before, now] = [read(name), reports.get(name) ?? ''].map((text) => text.split(/\r?\n/));
    if (before.join('\n') === now.join('\n')) return [];
    return [
      `${FOLDER}/${name} is out of date. If the change is meant, run \`npm run api:update\`.`,
      ...before.filter((line) => !now.includes(line)).map((line) => `  - ${line}`),
      ...now.filter((line) => !before.includes(line)).map((line) => `  + ${line}`),
    ].join('\n');
  });
}

async function createReports(manifest) {
  const style = await resolveConfig(join(ROOT, 'package.json'));
  const reports = new Map();
  for (const [subpath, { types }] of Object.entries(manifest.exports)) {
    if (!types) continue;
    const code = declarationsIn(join(ROOT, types));
    const markdown = [
      `# Public API of \`${manifest.name}${subpath.slice(1)}\``,
      'Written by `npm run api:update`, and checked by `npm run check:package`.',
      `\`\`\`ts\n${code}\n\`\`\``,
    ].join('\n\n');
    const name = `${basename(types, '.d.ts')}.md`;
    reports.set(name, await format(markdown, { ...style, parser: 'markdown' }));
  }
  return reports;
}

/** Sorted, and without comments or private members, so that only a change of API changes it. */
function declarationsIn(path) {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, file)
      .replace(/^ *private (?!constructor).*\n/gm, '')
      .replace(/(?<=^import { ).*(?= })/, (names) => names.split(', ').sort().join(', '));

  return file.statements
    .toSorted((a, b) => sortKey(a).localeCompare(sortKey(b), 'en'))
    .map(print)
    .join('\n\n');
}

/** Imports, then exports, then declarations by name. Overloads keep their order. */
function sortKey(statement) {
  if (ts.isImportDeclaration(statement)) return `1 ${statement.moduleSpecifier.text}`;
  if (ts.isExportDeclaration(statement)) return '2';
  return `3 ${(statement.declarationList?.declarations[0] ?? statement).name?.getText()}`;
}
