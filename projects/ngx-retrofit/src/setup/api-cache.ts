import { inject, Injectable, Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { APP } from '../chain/client';
import { clientToken } from '../chain/client-token';
import { joinPaths } from '../request/path';
import { prefetch } from '../screens/prefetch';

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

  /** Drops every entry and remembered answer of every client, and lets no read now under way be stored. */
  clear(): void {
    for (const client of this.#app.clients) client.tell((listener) => listener.cleared?.(false));
  }

  /**
   * Reads ahead for a screen that is about to open, as on hover. It shows no activity and no error,
   * and sends nothing if a valid answer is remembered. Its Promise never rejects.
   *
   * ```ts
   * cache.prefetch(api.get(order.id));
   * ```
   */
  prefetch(call: Observable<unknown>): Promise<void> {
    return prefetch(call);
  }

  /**
   * Invalidates reads as a write would, for a change that the app has learnt of in some other way.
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
