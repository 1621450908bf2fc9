import {
  HttpBackend,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
  withFetch,
} from '@angular/common/http';
import { inject } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import {
  ApiActivity,
  provideRetrofit,
  toResult,
  withActivity,
  withAuth,
  withCache,
  withConcurrency,
  withEnvelope,
  withLogging,
  withRetry,
  withTimeout,
} from 'ngx-retrofit';
import { lastValueFrom, map, mergeMap, of, range, Subject, tap, toArray } from 'rxjs';
import { EchoApi, Tokens } from './echo.api';

declare const gc: () => void;

const IN_FLIGHT = 24;

/** Gives a function that makes the calls `from` to `to`, and counts how all so far have ended. */
async function soaker(useFetch: boolean): Promise<(from: number, to: number) => Promise<object>> {
  let tokens: Tokens = { access: 'a0', refresh: 'r0' };
  const tally: Record<string, number> = {};
  const count = (name: string): void => void (tally[name] = (tally[name] ?? 0) + 1);

  const { injector } = await createApplication({
    providers: [
      useFetch ? provideHttpClient(withFetch()) : provideHttpClient(),
      provideRetrofit(
        { baseUrl: '/api' },
        withEnvelope({ success: 0 }),
        withActivity(),
        withRetry({ count: 10, delay: 2, maxDelay: 20 }),
        withAuth({
          token: () => tokens.access,
          refresh: () =>
            inject(EchoApi)
              .refresh({ refresh: tokens.refresh })
              .pipe(tap((next) => (tokens = next))),
          onExpired: () => count('sign-outs'),
        }),
        withCache({ ttl: 60_000, maxEntries: 100 }),
        withConcurrency(6),
        withTimeout(1000),
        withLogging({ enabled: true, level: 'body', sink: () => undefined }),
      ),
    ],
  });
  const api = injector.get(EchoApi);

  const call = (n: number) =>
    (n % 4 ? api.read(n) : api.write({ n })).pipe(
      toResult(),
      toArray(),
      map(([result, ...more]) => {
        if (!result || more.length) return 'lost or doubled';
        if (!result.ok) return `failed: ${result.error.kind}`;
        return result.value === n ? 'answered' : 'mixed up';
      }),
    );

  return async (from, to) => {
    await lastValueFrom(range(from, to - from).pipe(mergeMap(call, IN_FLIGHT), tap(count)));
    await new Promise((resolve) => setTimeout(resolve, 100));
    return { ...tally, pending: injector.get(ApiActivity).pending() };
  };
}

/** Milliseconds to drain a queue of one, in which `size` calls wait and then answer at once. */
async function drain(size: number): Promise<number> {
  const gate = new Subject<HttpResponse<unknown>>();
  const backend = {
    handle: ({ url }: HttpRequest<unknown>) =>
      url === '/echo/0' ? gate : of(new HttpResponse({ body: +url.slice('/echo/'.length) })),
  };
  const app = await createApplication({
    providers: [
      provideHttpClient(),
      provideRetrofit({ baseUrl: '/' }, withConcurrency(1)),
      { provide: HttpBackend, useValue: backend },
    ],
  });
  let inOrder = 0;
  const api = app.injector.get(EchoApi);
  for (let n = 0; n <= size; n++)
    api.read(n).subscribe((value) => (inOrder += +(value === inOrder + 1 && value === n)));

  // The garbage of the run before is not this one's.
  gc();
  const startedAt = performance.now();
  gate.complete();
  const elapsed = performance.now() - startedAt;
  app.destroy();
  if (inOrder !== size) throw new Error(`Only ${inOrder} of ${size} calls were answered in order`);
  return elapsed;
}

Object.assign(globalThis, { bench: { soaker, drain } });
