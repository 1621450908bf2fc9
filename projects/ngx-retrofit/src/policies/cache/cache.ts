import { HttpEventType, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { catchError, concatMap, EMPTY, from, map, noop, Observable, of } from 'rxjs';
import { CallContext, Events, Send } from '../../chain/call';
import { checkAtLeast } from '../../chain/dev/option-checks';
import { ChainPlan, Policy, RetrofitFeature } from '../../chain/policy';
import { eager, merge, setting, settingsAt } from '../../chain/settings';
import { signInOf } from '../../chain/sign-in';
import { Stage, STAGES } from '../../chain/stages';
import { ensure } from '../../chain/tools/ensure';
import { ApiDecorator, settingDecorator } from '../../definition/records';
import { isUnanswered } from '../../errors/classify';
import { keyOf, pathOf } from './cache-key';
import { CacheEntry, CacheOptions } from './cache-options';
import { cacheOf } from './client-cache';
import { copy } from './copy';

const cachePolicy: Policy<Partial<CacheOptions>> = {
  stage: 'cache',
  start: (client, given) => cacheOf(client).configure(merge(given)),
  wrap: useCache,
};

/** Keeps GET answers for `ttl` ms, and lets equal calls in flight share one request. */
export function withCache(options: CacheOptions): RetrofitFeature {
  // From the start, so that a write or a sign-out reaches what an earlier visit stored.
  return eager(setting(cachePolicy, options));
}

/** Sets caching for a class or a method. `false` turns it off. */
export function Cached(options: Partial<CacheOptions> | false): ApiDecorator {
  return settingDecorator(setting(cachePolicy, options));
}

function useCache(next: Send, given: readonly Partial<CacheOptions>[], plan: ChainPlan): Send {
  const options = merge(given);
  const { ttl = 0, tags = [], maxEntries } = options;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    checkAtLeast(0, `${plan.name}: cache`, { ttl: options.ttl ?? NaN, maxEntries });
  }
  const revalidateUntil = ttl + spanOf(options.staleWhileRevalidate);
  const offlineUntil = ttl + spanOf(options.staleIfOffline);
  const keeps = revalidateUntil > 0 || offlineUntil > 0;
  const reading = readingOf(plan);
  const timeout = settingsAt('timeout', plan.settings).at(-1)?.options;
  const cache = cacheOf(plan.client);
  const signIn = signInOf(plan.client);
  cache.configure(options);
  /** Calls that have had their stale answer, and need no second one on a retry or a replay. */
  const servedStale = new WeakSet<CallContext>();

  const read = (request: HttpRequest<unknown>, call: CallContext): Events => {
    const path = pathOf(request.url, plan.injector);
    const key = keyOf(path, request, reading, signIn.checkUser());
    const usable = (maxAge: number): CacheEntry | undefined => {
      const entry = cache.table.use(key, tags);
      const age = Date.now() - (entry?.storedAt ?? NaN);
      return age >= 0 && age < maxAge ? entry : undefined;
    };

    const serve = (entry: CacheEntry): HttpResponse<unknown> => {
      call.isFromCache = true;
      return toResponse(entry, request);
    };

    const fresh = usable(ttl);
    if (fresh) return of(serve(fresh));

    const flightKey = [key, timeout, request.timeout, request.reportProgress, !call.turn].join();
    const fetched = cache
      .fetch({ key, flightKey, path, tags, keeps }, () => next(request, call))
      .pipe(
        map((event) => {
          call.isFromCache = false;
          return event.type === HttpEventType.Response
            ? event.clone({ body: copy(event.body) })
            : event;
        }),
        catchError((error: unknown) => {
          signIn.checkUser();
          const standIn = isUnanswered(error) && usable(offlineUntil);
          if (!standIn) throw error;
          return servedStale.has(call) ? EMPTY : of(serve(standIn));
        }),
      );

    const stale = !servedStale.has(call) && usable(revalidateUntil);
    if (!stale) return fetched;
    return new Observable((subscriber) => {
      servedStale.add(call);
      subscriber.next(serve(stale));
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

/** Part of the stored keys, so these numbers stay whatever the order of the stages. */
const LABELS_IN_KEYS: Partial<Record<Stage, number>> = { envelope: 10, converters: 12 };

/**
 * Names the envelope and the converter that decorators give an endpoint. Their functions can only
 * be compared by identity, so these names hold for one page load.
 */
function readingOf({ client, settings, clientSettings }: ChainPlan): string {
  const names = client.shared(readingOf, () => new Map<unknown, string>());
  return settings
    .slice(clientSettings.length)
    .flatMap(({ stage, options }) => {
      const label = LABELS_IN_KEYS[STAGES[stage]];
      return label ? `${label}:${options && ensure(names, options, () => `${Math.random()}`)}` : [];
    })
    .join();
}
