import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/**
 * The code that an entry file reaches, without its packages. The compiler follows the names, so
 * path aliases, barrels and renamed imports need no handling here.
 */
export class AppSource {
  readonly files: readonly ts.SourceFile[];
  private readonly checker: ts.TypeChecker;

  constructor(tree: Tree, entries: readonly string[], options: ts.CompilerOptions) {
    const program = ts.createProgram({
      rootNames: entries,
      options: {
        ...options,
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        noLib: true,
        types: [],
      },
      host: compilerHost(tree),
    });
    this.files = program.getSourceFiles();
    this.checker = program.getTypeChecker();
  }

  /** Where the app declares what a name, `a.b` or an import's path refers to; nothing if a package does. */
  declarationOf(node: ts.Node): ts.Declaration | undefined {
    return this.resolve(this.symbolOf(node));
  }

  /** The declaration behind a file's `export default`. */
  defaultExportOf(file: ts.SourceFile): ts.Declaration | undefined {
    const module = this.checker.getSymbolAtLocation(file);
    return this.resolve(module && this.checker.tryGetMemberInModuleExports('default', module));
  }

  /** The name under which a thing was first exported, whatever `as` renamed it since. */
  originalNameOf(node: ts.Node): string | undefined {
    const reference = ts.isPropertyAccessExpression(node) ? node.name : node;
    if (!ts.isIdentifier(reference)) return undefined;

    let name = reference.text;
    const seen = new Set<ts.Symbol>();
    let symbol = this.symbolOf(reference);
    while (symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol)) {
      seen.add(symbol);
      const link = symbol.declarations?.[0];
      if (link && ts.isImportOrExportSpecifier(link)) name = (link.propertyName ?? link.name).text;
      symbol = this.checker.getImmediateAliasedSymbol(symbol);
    }
    return name;
  }

  /** Whether a node calls a function or method of the given name. */
  isCallOf(node: ts.Node, name: string): node is ts.CallExpression {
    return ts.isCallExpression(node) && this.originalNameOf(node.expression) === name;
  }

  /** The object in a class's `@NgModule({ … })`. */
  ngModuleMetadataOf(node: ts.Node | undefined): ts.ObjectLiteralExpression | undefined {
    if (!node || !ts.isClassDeclaration(node)) return undefined;
    const metadata = (ts.getDecorators(node) ?? [])
      .map((decorator) => decorator.expression)
      .find((call) => this.isCallOf(call, 'NgModule'))?.arguments[0];
    return metadata && this.objectLiteralOf(metadata);
  }

  /** The object literal that an expression is, or that the constant it names holds. */
  objectLiteralOf(expression: ts.Expression): ts.ObjectLiteralExpression | undefined {
    const value = this.valueOf(expression);
    return ts.isObjectLiteralExpression(value) ? value : undefined;
  }

  /** An expression without its casts, followed through the constants that it names. */
  valueOf(expression: ts.Expression, seen = new Set<ts.Node>()): ts.Expression {
    const bare = withoutCasts(expression);
    const declaration = this.declarationOf(bare);
    if (!declaration || seen.has(declaration)) return bare;
    seen.add(declaration);

    if (ts.isExportAssignment(declaration)) return this.valueOf(declaration.expression, seen);
    const isConstant =
      ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    return isConstant && declaration.initializer
      ? this.valueOf(declaration.initializer, seen)
      : bare;
  }

  private symbolOf(node: ts.Node): ts.Symbol | undefined {
    return ts.isShorthandPropertyAssignment(node.parent)
      ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.checker.getSymbolAtLocation(node);
  }

  private resolve(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
    if (!symbol) return undefined;
    const target =
      symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    // Of an overloaded function, only the last declaration has the body.
    return target.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method)
      ? target.declarations?.at(-1)
      : target.valueDeclaration;
  }
}

/** The expression inside any brackets, `as`, `satisfies` and `!`. */
export function withoutCasts(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? withoutCasts(node.expression) : node;
}

/** The key of a property, quoted or not. */
export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

/** Every node under the root that passes the test, in the order of the text. */
export function findNodes(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

function compilerHost(tree: Tree): ts.CompilerHost {
  const fileExists = (path: string) => !path.includes('/node_modules/') && tree.exists(path);
  // Not `readText`, which throws on a file in a legacy encoding, even one that is only passed by.
  const readFile = (path: string) =>
    fileExists(path) ? new TextDecoder().decode(tree.get(path)?.content) : undefined;
  return {
    fileExists,
    readFile,
    getSourceFile: (path, version) => {
      const text = readFile(path);
      return text === undefined ? undefined : ts.createSourceFile(path, text, version, true);
    },
    getCanonicalFileName: (path) => path,
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => 'lib.d.ts',
    getNewLine: () => '\n',
    useCaseSensitiveFileNames: () => true,
    writeFile: () => undefined,
  };
}
