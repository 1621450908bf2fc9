import ts from 'typescript';
import type { AppSource } from './app-source';
import { findNodes, keyOf } from './syntax';

/** How an entry file starts the app: with a config, a component alone, or a root NgModule. */
export type Bootstrap =
  | { readonly kind: 'config' | 'component'; readonly node: ts.Expression }
  | { readonly kind: 'module'; readonly metadata: ts.ObjectLiteralExpression };

/** What the code of the app puts into its root injector. */
export interface RootInjector {
  readonly bootstrap: Bootstrap;
  /** The functions and modules that it is made from, by their exported names. */
  readonly names: ReadonlySet<string>;
  /** The tokens of its `{ provide: … }` objects. */
  readonly tokens: ReadonlySet<string>;
  /** The configs and NgModules whose providers it takes, outermost first. */
  readonly holders: readonly ts.ObjectLiteralExpression[];
}

const MODULE_KEYS_WITH_PROVIDERS = ['imports', 'exports', 'providers'];

/** The root injector of the app that an entry file starts, if the start can be found. */
export function findRootInjector(app: AppSource, entry: string): RootInjector | undefined {
  const file = app.files.find(({ fileName }) => fileName === entry);
  const bootstrap = file && findBootstrap(app, file);
  if (!bootstrap) return undefined;

  const names = new Set<string>();
  const tokens = new Set<string>();
  const holders: ts.ObjectLiteralExpression[] = [];
  const seen = new Set<ts.Node>();

  const visitModule = (metadata: ts.ObjectLiteralExpression): void => {
    holders.push(metadata);
    metadata.properties
      .filter((property) => MODULE_KEYS_WITH_PROVIDERS.includes(keyOf(property) ?? 'imports'))
      .forEach(visit);
  };

  const visitObject = (object: ts.ObjectLiteralExpression): void => {
    const keys = object.properties.map(keyOf);
    const provide = object.properties[keys.indexOf('provide')];
    if (provide && ts.isPropertyAssignment(provide)) {
      tokens.add(app.originalNameOf(provide.initializer) ?? '');
    } else if (!keys.includes('path') && !keys.includes('matcher')) {
      // That leaves out a route, whose providers get an injector of their own.
      if (keys.includes('providers') && !keys.includes('ngModule')) holders.push(object);
      object.forEachChild(visit);
    }
  };

  const visit = (node: ts.Node): void => {
    if (seen.has(node) || ts.isTypeNode(node) || ts.isSourceFile(node)) return;
    seen.add(node);

    if (ts.isClassLike(node)) {
      const metadata = app.ngModuleMetadataOf(node);
      if (metadata) visitModule(metadata);
    } else if (ts.isObjectLiteralExpression(node)) {
      visitObject(node);
    } else if (ts.isIdentifier(node)) {
      names.add(app.originalNameOf(node) ?? node.text);
      const declaration = app.declarationOf(node);
      if (declaration) visit(declaration);
    } else {
      node.forEachChild(visit);
    }
  };

  if (bootstrap.kind === 'module') visitModule(bootstrap.metadata);
  if (bootstrap.kind === 'config') visit(bootstrap.node);
  return { bootstrap, names, tokens, holders };
}

/** Whether the app has replaced the way in which requests leave it. */
export function hasOwnBackEnd({ tokens }: RootInjector): boolean {
  return ['HttpClient', 'HttpHandler', 'HttpBackend'].some((token) => tokens.has(token));
}

function findBootstrap(app: AppSource, entry: ts.SourceFile): Bootstrap | undefined {
  // The server's entry of an NgModule app only exports the module.
  const exported = app.ngModuleMetadataOf(app.exportOf(entry, 'default'));
  if (exported) return { kind: 'module', metadata: exported };

  for (const file of withImportedFiles(app, entry)) {
    for (const call of findNodes(file, ts.isCallExpression)) {
      const bootstrap = bootstrapIn(app, call);
      if (bootstrap) return bootstrap;
    }
  }
  return undefined;
}

function bootstrapIn(app: AppSource, call: ts.CallExpression): Bootstrap | undefined {
  const [first, second] = call.arguments;
  switch (first && app.originalNameOf(call.expression)) {
    case 'bootstrapApplication':
      return second ? { kind: 'config', node: second } : { kind: 'component', node: first };
    case 'createApplication':
      return { kind: 'config', node: first };
    case 'bootstrapModule': {
      const metadata = app.ngModuleMetadataOf(app.declarationOf(app.valueOf(first)));
      return metadata && { kind: 'module', metadata };
    }
    default:
      return undefined;
  }
}

/** The entry, then what it imports, nearest first: a federated app starts in a second file. */
function* withImportedFiles(app: AppSource, entry: ts.SourceFile): Iterable<ts.SourceFile> {
  const files = new Set([entry]);
  for (const file of files) {
    yield file;
    for (const specifier of findNodes(file, ts.isStringLiteralLike)) {
      const imported = app.declarationOf(specifier);
      if (imported && ts.isSourceFile(imported)) files.add(imported);
    }
  }
}
