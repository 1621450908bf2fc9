// The one file of this entry point with `ɵ` names. The specs run on each supported major.
import {
  FetchBackend,
  HttpBackend,
  HttpHandler,
  HttpXhrBackend,
  ɵHttpInterceptingHandler,
} from '@angular/common/http';
import { EnvironmentInjector, runInInjectionContext } from '@angular/core';

export { ɵstreamCall as streamCall, type ɵStreamOpener as StreamOpener } from 'ngx-retrofit';

/**
 * The app's handler with all of its interceptors, over another back end. Angular's own two keep the
 * whole body, so only they are replaced. Any other is the app's choice, such as a test's.
 */
export function overBackend(
  handler: HttpHandler,
  replace: (usual: HttpHandler) => HttpBackend,
): HttpHandler {
  if (handler.constructor === FetchBackend || handler.constructor === HttpXhrBackend)
    return replace(handler);
  if (!(handler instanceof ɵHttpInterceptingHandler)) return handler;
  // Under `withRequestsMadeViaParent()`, the back end is the parent's handler.
  const { backend, injector } = handler as unknown as {
    backend: HttpBackend;
    injector: EnvironmentInjector;
  };
  const inner = overBackend(backend, replace);
  return inner === backend
    ? handler
    : runInInjectionContext(injector, () => new ɵHttpInterceptingHandler(inner, injector));
}
