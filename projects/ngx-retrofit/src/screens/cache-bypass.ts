import { HttpBackend, HttpEvent, HttpEventType, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { Subscriber } from 'rxjs';
import { ScreenRead } from '../chain/call';
import { relay } from '../chain/relay';
import { NewCall } from '../chain/tracker';
import { absoluteUrl, originOf } from '../request/links';

/** Sends a screen's reads past the client's cache, the transfer cache and the browser's. */
export class CacheBypass {
  /** An interceptor or a redirect may take a request to another origin. Only its answer shows it. */
  #hasLeftOrigin = false;

  /** Prepares a call. Each one is worth passing in, so that the later ones know where they go. */
  prepare({ call, plan }: NewCall, skipsCaches: boolean): ScreenRead {
    const { forward } = call;
    const { client } = plan;
    const isForeign = (url: string): boolean =>
      originOf(absoluteUrl(url, client.injector)) !== originOf(location);
    const next = (event: HttpEvent<unknown>, to: Subscriber<HttpEvent<unknown>>): void => {
      if (event.type === HttpEventType.Response && event.url) {
        this.#hasLeftOrigin ||= isForeign(event.url);
      }
      to.next(event);
    };
    const pastCaches = (request: HttpRequest<unknown>): HttpRequest<unknown> => {
      const usesFetch = isFetch(
        client.run(() => inject(HttpBackend, { optional: true }), plan.injector),
      );
      // On another origin the header would need a CORS preflight, which the server may refuse.
      const takesHeader =
        !usesFetch &&
        !this.#hasLeftOrigin &&
        !isForeign(request.url) &&
        !request.headers.has('Cache-Control');
      return request.clone({
        transferCache: false,
        cache: usesFetch && request.cache !== 'no-store' ? 'no-cache' : undefined,
        // WebKit's memory cache ignores that header, and reuses an answer unless another one differs.
        setHeaders: takesHeader ? { 'Cache-Control': 'no-cache', 'X-Reread': `${Date.now()}` } : {},
      });
    };

    // A pager and its `live()` both prepare the same call.
    const screen: ScreenRead = (call.screen ??= { skipCaches: () => (screen.skipsCaches = true) });
    screen.skipsCaches ||= skipsCaches;
    if (client.isServer) return screen;
    call.forward = (request) =>
      relay(() => forward(screen.skipsCaches ? pastCaches(request) : request), { next });
    return screen;
  }
}

/** By its fields, since the class would bring the fetch back end into an XHR app's bundle. */
function isFetch(backend: object | null): boolean {
  if (!backend) return false;
  // Under `withRequestsMadeViaParent()` it is the parent's handler, which has a back end of its own.
  return 'fetchImpl' in backend || ('backend' in backend && isFetch(backend.backend as object));
}
