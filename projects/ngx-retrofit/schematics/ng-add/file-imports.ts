import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { append, insert, type Insertion } from './insertions';
import { findNodes } from './syntax';

/**
 * The imports that new code in one file needs. Angular's `insertImport` is not used: it adds to
 * an `import type`, and adds nothing beside an `import * as`.
 */
export class FileImports {
  private readonly missing = new Map<string, string[]>();
  private readonly taken: ReadonlySet<string>;

  constructor(private readonly file: ts.SourceFile) {
    this.taken = new Set(findNodes(file, ts.isIdentifier).map((node) => node.text));
  }

  /** The name by which the file can use an export. It is renamed if the app has its own. */
  use(name: string, module: string): string {
    const present = valueImports(this.file, module)
      .flatMap(({ elements }) => [...elements])
      .find((one) => !one.isTypeOnly && (one.propertyName ?? one.name).text === name);
    if (present) return present.name.text;

    let local = name;
    for (let suffix = 2; this.taken.has(local); suffix++) local = `${name}${suffix}`;
    const specifier = local === name ? name : `${name} as ${local}`;
    this.missing.set(module, [...(this.missing.get(module) ?? []), specifier]);
    return local;
  }

  /** Writes the imports that `use` found missing. The file may have been edited since. */
  write(tree: Tree): void {
    const path = this.file.fileName;
    const file = ts.createSourceFile(path, tree.readText(path), ts.ScriptTarget.Latest, true);
    const insertions = [...this.missing].flatMap(([module, specifiers]) => {
      const [existing] = valueImports(file, module);
      return existing
        ? append(existing.elements, specifiers)
        : [newImport(file, `import { ${specifiers.join(', ')} } from '${module}';`)];
    });
    insert(tree, path, insertions);
  }
}

function valueImports(file: ts.SourceFile, module: string): ts.NamedImports[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => moduleSpecifier.getText().slice(1, -1) === module)
    .flatMap(({ importClause: clause }) =>
      clause?.namedBindings && !ts.isTypeOnlyImportDeclaration(clause) ? clause.namedBindings : [],
    )
    .filter(ts.isNamedImports);
}

/** An import after those of other packages, and so before the app's own where they come last. */
function newImport(file: ts.SourceFile, statement: string): Insertion {
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  const imports = file.statements.filter(ts.isImportDeclaration);
  const packages = imports.filter(({ moduleSpecifier }) => moduleSpecifier.getText()[1] !== '.');
  const last = packages.at(-1) ?? imports.at(-1);
  if (!last) return { position: file.getStart(), text: statement + lineBreak };

  const comment = ts.getTrailingCommentRanges(file.text, last.end)?.at(-1);
  return { position: comment?.end ?? last.end, text: lineBreak + statement };
}
