import {
  HttpContext,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector, PLATFORM_ID } from '@angular/core';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import {
  Abort,
  Api,
  ApiActivity,
  ApiCache,
  GET,
  live,
  POST,
  provideRetrofit,
  withActivity,
  withAuth,
  withConcurrency,
  withErrorHandler,
  withErrorMapper,
  withRetry,
  withToken,
} from 'ngx-retrofit';
import { asEvents, asJsonLines } from 'ngx-retrofit/stream';
import {
  BehaviorSubject,
  filter,
  lastValueFrom,
  materialize,
  of,
  switchMap,
  tap,
  toArray,
} from 'rxjs';
import { declare, fail, mockBackend, only, sent, until, watch } from '../../test/calls';
import { overTheWire, provideHttpOver } from '../../test/wire';

const feed = () => declare([GET('feed')], [], asEvents)();
const news = () => declare([GET('news')])();

@Api()
class FeedApi {
  @GET('feed') feed() {
    return asEvents();
  }
}

overTheWire('A stream among the other policies', (wire) => {
  const provideWith = (interceptor: HttpInterceptorFn) =>
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver(wire().backend, withInterceptors([interceptor])),
        provideRetrofit({ baseUrl: wire().baseUrl }, withActivity()),
      ],
    });

  it('is read under an interceptor that never completes, as one fed by a store', async () => {
    const store = new BehaviorSubject('t');
    provideWith((request, next) => store.pipe(switchMap(() => next(request))));
    await wire().reply({ chunks: ['data: 1\n\n'], end: 'never' });
    const { values } = watch(feed());
    await until(() => values.length);
    expect([store.observed, TestBed.inject(ApiActivity).pending()]).toEqual([false, 0]);
  });

  it('lets any other interceptor see its opening complete', async () => {
    const complete = jasmine.createSpy('complete');
    provideWith((request, next) => next(request).pipe(tap({ complete })));
    await wire().reply({ chunks: ['data: 1\n\n'], end: 'never' });
    const { values } = watch(feed());
    await until(() => values.length);
    expect(complete).toHaveBeenCalledTimes(1);
  });

  it("gives an interceptor's own refresh through next() its answer whole", async () => {
    provideWith((request, next) =>
      next(new HttpRequest('POST', `${wire().baseUrl}/refresh`, {})).pipe(
        filter((event) => event instanceof HttpResponse),
        switchMap(({ body }) => next(request.clone({ setHeaders: body as { Ticket: string } }))),
      ),
    );
    await wire().reply({ json: { Ticket: 'new' } }, { chunks: ['data: 1\n\n'], end: 'never' });
    const { values } = watch(feed());
    await until(() => values.length);
    expect((await wire().last()).headers['ticket']).toBe('new');
  });

  it('stays open while an interceptor sends a request of its own through next()', async () => {
    let sendAudit!: () => Promise<unknown>;
    provideWith((request, next) => {
      sendAudit = () => lastValueFrom(next(new HttpRequest('POST', `${wire().baseUrl}/audit`, {})));
      return next(request.clone({ context: new HttpContext() }));
    });
    await wire().reply({ chunks: ['data: 1\n\n'], end: 'never' }, { json: { ok: true } });
    const { values } = watch(feed());
    await until(() => values.length);
    expect(await sendAudit()).toEqual(jasmine.objectContaining({ body: { ok: true } }));
    expect((await wire().requests())[0].aborted).toBeUndefined();
  });

  it('is read as it comes under an interceptor that sets an Accept header of its own', async () => {
    provideWith((request, next) => next(request.clone({ setHeaders: { Accept: '*/*' } })));
    await wire().reply({ chunks: ['data: 1\n\n'], end: 'never' });
    const { values } = watch(feed());
    await until(() => values.length);
    expect(values[0].data).toBe('1');
  });

  it('closes an answer that expiredWhen refuses, and reads the replay', async () => {
    let serial = 0;
    wire().provide(
      withConcurrency(1),
      withAuth({
        token: () => `t${serial}`,
        refresh: () => of(serial++),
        expiredWhen: ({ headers }) => headers.has('X-Sign-In'),
      }),
    );
    await wire().reply(
      { headers: { 'X-Sign-In': '1' }, chunks: ['data: page\n\n'], end: 'never' },
      { chunks: ['data: 1\n\n'], end: 'never' },
    );
    const { values } = watch(feed());
    const requests = await wire().until(
      ([first, replay]) => replay && first.aborted && values.length,
    );
    expect([values[0].data, requests[1].headers['authorization']]).toEqual(['1', 'Bearer t1']);
  });
});

describe('A stream', () => {
  it('leaves the call that follows it on the server alone', () => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(),
        provideHttpClientTesting(),
        provideRetrofit({ baseUrl: 'http://localhost/api' }),
        { provide: PLATFORM_ID, useValue: 'server' },
      ],
    });
    const { values } = watch(feed().pipe(toArray(), switchMap(news)));
    only().flush({ a: 1 });
    expect(values).toEqual([{ a: 1 }]);
  });

  it('leaves the call that follows its abort alone', () => {
    mockBackend();
    const aborted = declare([GET('feed')], [Abort()], asEvents)(AbortSignal.abort());
    const { values } = watch(aborted.pipe(materialize(), switchMap(news)));
    only().flush({ a: 1 });
    expect(values).toEqual([{ a: 1 }]);
  });

  it('goes on after its route is destroyed', fakeAsync(() => {
    mockBackend();
    const providers = [provideRetrofit({ baseUrl: '/route' }), FeedApi];
    const route = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
    const { values, subscription } = watch(route.get(FeedApi).feed());
    route.destroy();
    only().flush('data: 1\n\n');
    tick(3000);
    only().flush('data: 2\n\n');
    subscription.unsubscribe();
    expect([values.length, flush()]).toEqual([2, 0]);
  }));

  it("never reconnects without its destroyed route's interceptors", fakeAsync(() => {
    mockBackend();
    const tenant: HttpInterceptorFn = (request, next) =>
      next(request.clone({ setHeaders: { Tenant: 'a' } }));
    const own = provideHttpClient(withInterceptors([tenant]), withRequestsMadeViaParent());
    const route = createEnvironmentInjector([own, FeedApi], TestBed.inject(EnvironmentInjector));
    const outcome = watch(route.get(FeedApi).feed());
    only().flush('data: 1\n\n');
    route.destroy();
    tick(3000);
    expect([sent().length, !!outcome.error]).toEqual([0, true]);
  }));

  it('reconnects as whoever is signed in, unless it is a write', fakeAsync(() => {
    let user = 'ann';
    mockBackend(withToken({ token: () => user, user: () => user }));
    const post = declare([POST('chat')], [], () => asEvents({ reconnect: true }));
    const [read, write] = [watch(feed()), watch(post())];
    user = 'bob';
    sent().forEach((request) => request.flush('data: 1\n\n'));
    tick(3000);
    expect([only().request.headers.get('Authorization'), write.error.kind]).toEqual([
      'Bearer bob',
      'expired',
    ]);
    read.subscription.unsubscribe();
  }));

  it('ends with one expiry when it reconnects after a sign-out', fakeAsync(() => {
    let token: string | null = 't';
    const onExpired = jasmine.createSpy('onExpired');
    mockBackend(withToken({ token: () => token, onExpired }));
    const outcome = watch(feed());
    token = null;
    only().flush('data: 1\n\n');
    tick(3000);
    fail(only(), 401);
    expect([outcome.error.kind, onExpired.calls.count(), flush()]).toEqual(['expired', 1, 0]);
  }));

  it('retries each opening, and reports only the error that ends it', fakeAsync(() => {
    const handler = jasmine.createSpy('handler');
    const mapper = jasmine.createSpy('mapper').and.returnValue('mapped');
    mockBackend(
      withRetry({ count: 1, delay: 0 }),
      withErrorHandler(handler),
      withErrorMapper(mapper),
    );
    const outcome = watch(feed());
    only().flush('data: 1\n\n');
    for (const [wait, status] of [
      [3000, 503],
      [0, 503],
      [6000, 403],
    ]) {
      tick(wait);
      fail(only(), status);
    }
    expect([outcome.error, handler.calls.count(), mapper.calls.count()]).toEqual(['mapped', 1, 1]);
  }));

  it('is read again by live(), if it has an end', fakeAsync(() => {
    mockBackend();
    const rows = declare([GET('rows')], [], asJsonLines)();
    const { values, subscription } = watch(rows.pipe(toArray(), live()));
    only().flush('1\n2');
    TestBed.inject(ApiCache).invalidate({ path: 'rows' });
    tick();
    only().flush('3');
    subscription.unsubscribe();
    expect([values, flush()]).toEqual([[[1, 2], [3]], 0]);
  }));

  it('leaves no timer when the app is destroyed during a back-off', fakeAsync(() => {
    mockBackend();
    watch(feed());
    only().flush('');
    TestBed.resetTestingModule();
    expect(flush()).toBe(0);
  }));
});
