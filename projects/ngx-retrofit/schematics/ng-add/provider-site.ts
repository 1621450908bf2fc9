import ts from 'typescript';
import type { AppSource } from './app-source';
import type { RootInjector } from './root-injector';
import { findNodes, keyOf, withoutCasts } from './syntax';

/** A place where root providers can be added, by what is there now. */
export type ProviderSite =
  /** `providers: [a, b]` */
  | { readonly kind: 'list'; readonly node: ts.ArrayLiteralExpression }
  /** `providers: SHARED`, or the shorthand `providers` */
  | { readonly kind: 'expression'; readonly node: ts.Expression }
  /** A config or an NgModule with no `providers`. */
  | { readonly kind: 'object'; readonly node: ts.ObjectLiteralExpression }
  /** A config that cannot be looked into, or that other projects may use too. */
  | { readonly kind: 'config'; readonly node: ts.Expression }
  /** `bootstrapApplication(App)`: the node is its only argument. */
  | { readonly kind: 'component'; readonly node: ts.Expression };

/**
 * Where to add providers to a root injector. A place that the twin (the server's injector for
 * the browser's) reads too comes first, so that one set-up serves both.
 */
export function findProviderSite(
  app: AppSource,
  { bootstrap, holders }: RootInjector,
  twin: RootInjector | undefined,
  sourceRoot: string,
): ProviderSite | undefined {
  const own = (site: ProviderSite | undefined) => (isIn(sourceRoot, site) ? site : undefined);

  const shared = holders
    .filter((holder) => twin?.holders.includes(holder))
    .map((holder) => siteInObject(app, holder))
    .find(own);
  if (shared) return shared;
  if (bootstrap.kind === 'module') return siteInObject(app, bootstrap.metadata);
  if (bootstrap.kind === 'component') return bootstrap;
  return own(siteInConfig(app, bootstrap.node)) ?? bootstrap;
}

/** Where to add providers that the server is to have, and the browser is not. */
export function findServerOnlySite(
  app: AppSource,
  server: RootInjector,
  browser: RootInjector | undefined,
  sourceRoot: string,
): ProviderSite | undefined {
  return server.holders
    .filter((holder) => !browser?.holders.includes(holder))
    .map((holder) => siteInObject(app, holder))
    .find((site) => isIn(sourceRoot, site));
}

function isIn(folder: string, site: ProviderSite | undefined): boolean {
  return !!site?.node.getSourceFile().fileName.startsWith(folder.replace(/\/?$/, '/'));
}

function siteInConfig(app: AppSource, config: ts.Expression, depth = 0): ProviderSite | undefined {
  // Only a config that is made of itself goes this deep.
  if (depth > 20) return undefined;
  const value = app.valueOf(config);
  if (ts.isObjectLiteralExpression(value)) return siteInObject(app, value, depth);
  if (!ts.isCallExpression(value)) return undefined;

  const isMerge = app.originalNameOf(value.expression) === 'mergeApplicationConfig';
  return (isMerge ? value.arguments : returnedBy(app, value.expression))
    .map((part) => siteInConfig(app, part, depth + 1))
    .find(Boolean);
}

function siteInObject(
  app: AppSource,
  object: ts.ObjectLiteralExpression,
  depth = 0,
): ProviderSite | undefined {
  // Of `providers` and the spreads that may bring their own, the last one counts.
  for (const property of [...object.properties].reverse()) {
    if (ts.isSpreadAssignment(property)) {
      const site = siteInConfig(app, property.expression, depth + 1);
      if (site?.kind !== 'object') return site;
    } else if (keyOf(property) === 'providers') {
      if (ts.isShorthandPropertyAssignment(property)) {
        return { kind: 'expression', node: property.name };
      }
      if (!ts.isPropertyAssignment(property)) return undefined;
      const list = withoutCasts(property.initializer);
      return ts.isArrayLiteralExpression(list)
        ? { kind: 'list', node: list }
        : { kind: 'expression', node: property.initializer };
    }
  }
  return { kind: 'object', node: object };
}

/** What a function of the app returns, where it has only one way to. */
function returnedBy(app: AppSource, callee: ts.Expression): ts.Expression[] {
  const value = app.valueOf(callee);
  const declaration = ts.isFunctionLike(value) ? value : app.declarationOf(value);
  if (!declaration || !ts.isFunctionLike(declaration)) return [];
  const body = 'body' in declaration ? declaration.body : undefined;
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];

  const [only, ...others] = findNodes(body, ts.isReturnStatement).filter(
    (statement) => ts.findAncestor(statement, ts.isFunctionLike) === declaration,
  );
  return only?.expression && others.length === 0 ? [only.expression] : [];
}
