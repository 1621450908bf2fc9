import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findNodes, withoutCasts } from './syntax';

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
    const declaration = this.resolve(this.symbolOf(node));
    if (declaration && !ts.isBindingElement(declaration)) return declaration;

    const member = declaration ? (declaration.propertyName ?? declaration.name) : memberName(node);
    return (member && this.lateExport(member)) ?? declaration;
  }

  /** The declaration behind an export of a module, given by its file or by an import's path. */
  exportOf(source: ts.Node, name: string): ts.Declaration | undefined {
    const module = this.checker.getSymbolAtLocation(source);
    const isModule = module && module.flags & ts.SymbolFlags.Module;
    return isModule
      ? this.resolve(this.checker.tryGetMemberInModuleExports(name, module))
      : undefined;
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

  /** The object in a class's `@NgModule({ … })`. */
  ngModuleMetadataOf(node: ts.Node | undefined): ts.ObjectLiteralExpression | undefined {
    if (!node || !ts.isClassDeclaration(node)) return undefined;
    const metadata = (ts.getDecorators(node) ?? [])
      .map((decorator) => decorator.expression)
      .filter(ts.isCallExpression)
      .find((call) => this.originalNameOf(call.expression) === 'NgModule')?.arguments[0];
    const value = metadata && this.valueOf(metadata);
    return value && ts.isObjectLiteralExpression(value) ? value : undefined;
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

  /** What comes out of `import()` has no type here, so a member of it is found by its name. */
  private lateExport(member: ts.Node): ts.Declaration | undefined {
    return findNodes(member.getSourceFile(), ts.isCallExpression)
      .filter((call) => call.expression.kind === ts.SyntaxKind.ImportKeyword)
      .flatMap((call) => call.arguments.slice(0, 1))
      .map((path) => this.exportOf(path, member.getText()))
      .find(Boolean);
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

/** The `b` of `a.b`, given the whole or the `b`. */
function memberName(node: ts.Node): ts.Node | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name;
  return ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node : undefined;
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
