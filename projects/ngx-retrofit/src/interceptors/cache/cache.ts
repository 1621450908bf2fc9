import { HttpEventType, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject, provideEnvironmentInitializer } from '@angular/core';
import { catchError, concatMap, EMPTY, from, map, noop, Observable, of } from 'rxjs';
import {
  CallContext,
  Events,
  feature,
  merge,
  policyDecorator,
  RetrofitFeature,
  Scope,
  Send,
} from '../../client/policy';
import { EagerFeature } from '../../client/provide-retrofit';
import { ApiDecorator, ensure, settingDecorator } from '../../definition/records';
import * as Stage from '../../definition/stages';
import { isUnanswered } from '../../errors/classify';
import { checkAtLeast } from '../option-checks';
import { keyOf, pathOf } from './cache-key';
import { CacheEntry, CacheOptions } from './cache-options';
import { cacheOf } from './client-cache';
import { copy } from './copy';

/** Keeps GET answers for `ttl` ms, and lets equal calls in flight share one request. */
export function withCache(options: CacheOptions): RetrofitFeature {
  const eager: EagerFeature = {
    ...feature(Stage.CACHE, cachePolicy, options),
    // From the start, so that a write or a sign-out reaches what an earlier visit stored.
    providers: (client) => provideEnvironmentInitializer(() => void cacheOf(inject(client))),
  };
  return eager;
}

/** Sets caching for a class or a method. `false` turns it off. */
export function Cached(options: Partial<CacheOptions> | false): ApiDecorator {
  return policyDecorator(Stage.CACHE, cachePolicy, options);
}

/** Makes a write drop the cached answers with these tags, besides those of its own path. */
export function Invalidates(...tags: string[]): ApiDecorator {
  return settingDecorator({ stage: Stage.INVALIDATION, options: tags });
}

function cachePolicy(next: Send, layers: Partial<CacheOptions>[], scope: Scope): Send {
  const options = merge(layers);
  const { ttl = 0, tags = [], maxEntries } = options;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    checkAtLeast(0, `${scope.name}: cache`, { ttl: options.ttl ?? NaN, maxEntries });
  }
  const revalidateUntil = ttl + spanOf(options.staleWhileRevalidate);
  const offlineUntil = ttl + spanOf(options.staleIfOffline);
  const keeps = revalidateUntil > 0 || offlineUntil > 0;
  const reading = readingOf(scope);
  const timeout = scope.settings.filter(({ stage }) => stage === Stage.TIMEOUT).at(-1)?.options;
  const cache = cacheOf(scope.client);
  cache.configure(options);
  /** Calls that have had their stale answer, and need no second one on a retry or a replay. */
  const servedStale = new WeakSet<CallContext>();

  const read = (request: HttpRequest<unknown>, call: CallContext): Events => {
    const path = pathOf(request.url, scope.injector);
    const key = keyOf(path, request, reading, cache.checkUser());
    const usable = (maxAge: number): CacheEntry | undefined => {
      const entry = cache.table.use(key, tags);
      const age = Date.now() - (entry?.storedAt ?? NaN);
      return age >= 0 && age < maxAge ? entry : undefined;
    };

    const fresh = usable(ttl);
    if (fresh) return of(toResponse(fresh, request));

    const flightKey = `${key} ${timeout} ${request.timeout} ${request.reportProgress}`;
    const fetched = cache
      .fetch({ key, flightKey, path, tags, keeps }, () => next(request, call))
      .pipe(
        map((event) =>
          event.type === HttpEventType.Response ? event.clone({ body: copy(event.body) }) : event,
        ),
        catchError((error: unknown) => {
          cache.checkUser();
          const standIn = isUnanswered(error) && usable(offlineUntil);
          if (!standIn) throw error;
          return servedStale.has(call) ? EMPTY : of(toResponse(standIn, request));
        }),
      );

    const stale = !servedStale.has(call) && usable(revalidateUntil);
    if (!stale) return fetched;
    return new Observable((subscriber) => {
      servedStale.add(call);
      subscriber.next(toResponse(stale, request));
      if (!subscriber.closed) return fetched.subscribe(subscriber);
      // `asPromise` has left with the stale answer. The next call should still find a fresh one.
      fetched.subscribe({ error: noop });
      return undefined;
    });
  };

  return (request, call) => {
    if (request.method !== 'GET') return next(request, call);
    const { loading } = cache.table;
    return loading ? from(loading).pipe(concatMap(() => read(request, call))) : read(request, call);
  };
}

function spanOf(option: number | boolean | undefined): number {
  return option === true ? Infinity : option || 0;
}

function toResponse(
  entry: CacheEntry,
  { urlWithParams }: HttpRequest<unknown>,
): HttpResponse<unknown> {
  const headers = new HttpHeaders({ ...entry.headers });
  return new HttpResponse({ ...entry, headers, url: urlWithParams, body: copy(entry.body) });
}

/**
 * Names the envelope and the converter that decorators give an endpoint. Their functions can only
 * be compared by identity, so these names hold for one page load.
 */
function readingOf({ client, settings }: Scope): string {
  const names = client.shared(readingOf, () => new Map<unknown, string>());
  return settings
    .slice(client.settings.length)
    .filter(({ stage }) => stage === Stage.ENVELOPE || stage === Stage.CONVERTERS)
    .map(
      ({ stage, options }) =>
        `${stage}:${options && ensure(names, options, () => `${Math.random()}`)}`,
    )
    .join();
}
