import { HttpHandler, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Api,
  asObservable,
  GET,
  Intercept,
  Query,
  withAuth,
  withCallInterceptors,
  withCommonParams,
  withConcurrency,
  withEnvelope,
  withNetworkInterceptors,
  withRetry,
  withTimeout,
} from 'ngx-retrofit';
import { retry, tap } from 'rxjs';
import { declare, fail, mockBackend, only, sent, watch } from '../../test/calls';

@Injectable({ providedIn: 'root' })
class Trail {
  readonly steps: unknown[] = [];
}

const step =
  (name: string): HttpInterceptorFn =>
  (request, next) => (inject(Trail).steps.push(name), next(request));

describe('the chain', () => {
  const get = declare([GET('a')], [Query('q')]);

  for (const order of ['listed', 'reversed']) {
    it(`reads token and common params afresh for a retry, and signs each final URL, ${order}`, fakeAsync(() => {
      let round = 1;
      const sign: HttpInterceptorFn = (request, next) =>
        next(request.clone({ setHeaders: { Signed: request.urlWithParams } }));
      const features = [
        withCallInterceptors([step('call')]),
        withRetry(),
        withAuth({ token: () => `t${round}`, sendAs: { query: 'token' } }),
        withCommonParams(() => ({ query: { round } })),
        withNetworkInterceptors([step('network'), sign]),
      ];
      mockBackend(...(order === 'listed' ? features : features.reverse()));
      watch(get('x'));
      const first = only();
      fail(first, 503);
      round = 2;
      tick(300);
      expect([first, only()].map(({ request }) => request.headers.get('Signed'))).toEqual([
        '/api/a?q=x&token=t1&round=1',
        '/api/a?q=x&token=t2&round=2',
      ]);
      expect(TestBed.inject(Trail).steps).toEqual(['call', 'network', 'network']);
    }));
  }

  it('does not count time in the queue toward the timeout, and retries a timeout', fakeAsync(() => {
    mockBackend(withConcurrency(1), withTimeout(1000), withRetry({ count: 1 }));
    const outcomes = [watch(get(1)), watch(get(2))];
    tick(900);
    only().flush(1);
    tick(999);
    const second = only();
    expect(second.cancelled).toBeFalse();
    tick(301);
    only().flush(2);
    expect([second.cancelled, outcomes.map(({ values }) => values)]).toEqual([true, [[1], [2]]]);
  }));

  it('shows values and typed errors to call interceptors, and the wire to network interceptors', () => {
    const seen: unknown[] = [];
    const spy: HttpInterceptorFn = (request, next) =>
      next(request).pipe(
        tap({
          next: (event: any) => event.body && seen.push(event.body),
          error: (error) => seen.push(error.name),
        }),
      );
    let isBroken = false;
    mockBackend(
      withCallInterceptors([spy]),
      withNetworkInterceptors([spy]),
      withEnvelope({ success: 0 }),
      withCommonParams(() => {
        if (isBroken) throw new TypeError();
        return {};
      }),
    );
    [get(), get()].forEach(watch);
    const [good, bad] = sent();
    good.flush({ code: 0, data: 'x' });
    fail(bad, 500);
    isBroken = true;
    watch(get());
    expect(seen).toEqual([
      { code: 0, data: 'x' },
      'x',
      'HttpErrorResponse',
      'HttpStatusError',
      'UnknownError',
    ]);
  });

  it('joins interceptors of client, parent, class and method, functions and classes alike', () => {
    class Unprovided {
      private readonly trail = inject(Trail);
      intercept = (request: HttpRequest<unknown>, next: HttpHandler) => (
        this.trail.steps.push('class'),
        next.handle(request)
      );
    }
    @Intercept(step('parent'))
    abstract class Parent {
      @GET() @Intercept(step('method 1')) @Intercept(step('method 2')) get() {
        return asObservable();
      }
      @GET() @Intercept(false) bare() {
        return asObservable();
      }
    }
    @Api()
    @Intercept([Unprovided])
    class Child extends Parent {}

    mockBackend(withCallInterceptors([step('client')]));
    [TestBed.inject(Child).get(), TestBed.inject(Child).bare()].forEach(watch);
    expect(TestBed.inject(Trail).steps).toEqual([
      'client',
      'parent',
      'class',
      'method 1',
      'method 2',
    ]);
  });

  it('makes a whole new attempt for an interceptor that subscribes again', () => {
    let token = 0;
    mockBackend(
      withCallInterceptors([(request, next) => next(request).pipe(retry(1))]),
      withAuth({ token: () => `${++token}` }),
    );
    watch(get());
    fail(only(), 500);
    expect(only().request.headers.get('Authorization')).toBe('Bearer 2');
  });

  it('keeps the token from an origin that an interceptor switches to', () => {
    mockBackend(
      withCallInterceptors([(request, next) => next(request.clone({ url: 'https://b.test/a' }))]),
      withAuth({ token: () => 't' }),
    );
    watch(get());
    expect(only().request.headers.keys()).toEqual([]);
  });
});
