import { inject, Injectable, Injector } from '@angular/core';
import { APP } from '../chain/client';
import { clientToken } from '../chain/client-token';
import { joinPaths } from '../request/path';

/** What to invalidate. With neither `path` nor `tags`, it is all of the client's reads. */
export interface Invalidation {
  /** Below `baseUrl`, as in `'orders/7'`. */
  path?: string;
  tags?: readonly string[];
  /** The `name` given to `provideRetrofit`, for a second back end. */
  client?: string;
}

/** The app's handle on what has been read. */
@Injectable({ providedIn: 'root' })
export class ApiCache {
  readonly #app = inject(APP);

  /** Drops every entry of every client, and lets no read now under way be stored. */
  clear(): void {
    for (const client of this.#app.clients) client.tell((listener) => listener.cleared?.(false));
  }

  /**
   * Invalidates reads as a write would, for a change that the app has heard of in some other way.
   *
   * ```ts
   * socket.onmessage = ({ data }) => cache.invalidate({ path: `orders/${data}` });
   * ```
   */
  invalidate({ path, tags, client: name = '' }: Invalidation = {}): void {
    const clients = [...this.#app.clients].filter(({ config }) => (config.name ?? '') === name);
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && !clients.length) {
      warnIfUnknown(name, this.#app.injector);
    }
    for (const client of clients) {
      const baseUrl = path === undefined ? '' : client.baseUrl();
      const url = path === undefined ? undefined : joinPaths(baseUrl, path);
      client.tell((listener) => listener.invalidated?.({ url, baseUrl, tags }));
    }
  }
}

/** No error, since a route that has not been visited may provide it. A test with fakes has none. */
function warnIfUnknown(name: string, injector: Injector): void {
  if (injector.get(clientToken(name), null) || (!name && !injector.get(APP).clients.size)) return;
  console.warn(
    `ngx-retrofit: invalidate() finds no ${name ? `client '${name}'` : 'default client'}.`,
  );
}
