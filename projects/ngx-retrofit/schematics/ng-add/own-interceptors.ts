import ts from 'typescript';
import type { AppSource } from './app-source';
import { findNodes } from './syntax';

/** With these, the interceptors may come from a package, which is not looked into. */
const FROM_DI = ['withInterceptorsFromDi', 'HTTP_INTERCEPTORS'];

/** They add no token but the client's, which the cache sees. */
const OURS = [
  'retrofitInterceptor',
  'authInterceptor',
  'commonParamsInterceptor',
  'loggingInterceptor',
];

/**
 * A file that gives the app interceptors of its own. A route's count too, since a service that
 * is provided there sends its calls through them.
 */
export function findOwnInterceptors(app: AppSource): ts.SourceFile | undefined {
  return app.files.find((file) =>
    file.statements
      .filter(
        (statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement),
      )
      .some((statement) => addsInterceptors(app, statement)),
  );
}

/** What to say in place of writing `withCache()`. */
export function cacheAdvice({ fileName }: ts.SourceFile): string {
  return (
    `withCache() was left out, because ${fileName.slice(1)} sets up interceptors. If one adds a ` +
    "token, the cache cannot see it, and could give one user another's answer. To let screens " +
    "share their reads, add these to provideRetrofit, from 'ngx-retrofit':\n" +
    '  withCache(), withToken({ user: () => currentUserId(), expiredStatuses: [] })\n' +
    'If no interceptor adds a token, withCache() alone will do.'
  );
}

function addsInterceptors(app: AppSource, code: ts.Node): boolean {
  return (
    findNodes(code, ts.isIdentifier).some((name) =>
      FROM_DI.includes(app.originalNameOf(name) ?? ''),
    ) ||
    findNodes(code, ts.isCallExpression).some(
      (call) =>
        app.originalNameOf(call.expression) === 'withInterceptors' &&
        !call.arguments.every((list) => holdsOnlyOurs(app, list)),
    )
  );
}

/** Whatever cannot be followed, such as a parameter, is taken for the app's own. */
function holdsOnlyOurs(app: AppSource, expression: ts.Expression, depth = 0): boolean {
  // Only a list that is made of itself goes this deep.
  if (depth > 20) return false;
  const value = app.valueOf(ts.isSpreadElement(expression) ? expression.expression : expression);
  if (ts.isArrayLiteralExpression(value)) {
    return value.elements.every((item) => holdsOnlyOurs(app, item, depth + 1));
  }
  return (
    ts.isCallExpression(value) &&
    OURS.includes(app.originalNameOf(value.expression) ?? '') &&
    !app.declarationOf(value.expression)
  );
}
