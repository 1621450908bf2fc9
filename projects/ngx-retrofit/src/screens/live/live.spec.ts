import {
  HttpClient,
  HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { PLATFORM_ID } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import {
  Anonymous,
  Api,
  ApiActivity,
  ApiCache,
  asObservable,
  asPromise,
  createPager,
  DefinitionError,
  GET,
  Invalidates,
  live,
  LiveOptions,
  POST,
  provideRetrofit,
  retrofitInterceptor,
  toHttpClientError,
  withActivity,
  withCache,
  withCallInterceptors,
  withErrorHandler,
  withErrorMapper,
  withNetworkInterceptors,
  withToken,
} from 'ngx-retrofit';
import {
  BehaviorSubject,
  defer,
  finalize,
  forkJoin,
  map,
  merge,
  mergeMap,
  NEVER,
  Observable,
  of,
  shareReplay,
  switchMap,
  tap,
  timer,
} from 'rxjs';
import { declare, fail, mockBackend, only, Outcome, sent, watch } from '../../../test/calls';
import { asksServer, getUrl, postUrl } from '../../../test/reads';

/** Answers the one request that is out, and gives its URL below the base. */
function answer(body: any = 'done'): string {
  tick();
  const request = only();
  request.flush(body);
  return request.request.url.slice(5);
}

function write(url = 'plants/7'): void {
  watch(postUrl(url));
  sent().at(-1)!.flush('saved');
  tick();
}

function show(source: Observable<unknown>, options?: LiveOptions): Outcome {
  const outcome = watch(source.pipe(live(options)));
  shown.push(outcome);
  return outcome;
}

let shown: Outcome[];
let warn: jasmine.Spy;

describe('live()', () => {
  beforeEach(() => {
    shown = [];
    warn = spyOn(console, 'warn');
  });
  afterEach(() => shown.forEach(({ subscription }) => subscription.unsubscribe()));

  for (const settings of [[], [withCache({ ttl: 60_000 })]]) {
    it(`reads again after a write to its path, and after no other, ${settings.length ? 'with' : 'without'} a cache`, fakeAsync(() => {
      mockBackend(...settings);
      const list = show(getUrl('plants'));
      answer('old');
      write('beds/1');
      expect(sent()).toEqual([]);
      write();
      answer('new');
      expect([list.values, list.completed, warn.calls.count()]).toEqual([['old', 'new'], false, 0]);

      list.subscription.unsubscribe();
      write();
      expect([sent(), flush()]).toEqual([[], 0]);
    }));
  }

  it('follows tags and invalidate(), and neither clear() nor an expiry', fakeAsync(() => {
    mockBackend(withToken({}));
    const cache = TestBed.inject(ApiCache);
    show(getUrl('stats'), { tags: ['sales'] });
    answer();
    asksServer(declare([POST('orders'), Invalidates('sales')])());
    answer();
    cache.invalidate({ path: 'stats' });
    answer();
    cache.clear();
    watch(getUrl('other'));
    fail(only(), 401);
    tick(1000);
    expect(sent()).toEqual([]);
  }));

  it('watches reads made in direct response, and not those of callbacks or subscribers', fakeAsync(() => {
    const aside = declare([GET('aside'), Anonymous()]);
    const report: HttpInterceptorFn = (request, next) =>
      request.url.endsWith('me')
        ? next(request).pipe(finalize(() => watch(aside())))
        : next(request);
    mockBackend(withCallInterceptors([report]));
    const source = getUrl('me').pipe(
      switchMap(() => forkJoin([getUrl('a'), getUrl('b')])),
      switchMap(() => getUrl('c')),
    );
    shown.push(
      watch(
        source.pipe(
          live(),
          tap(() => watch(getUrl('below'))),
        ),
      ),
    );
    const answerAll = (): number => {
      const count = sent().map((request) => request.flush(1)).length;
      return count && count + answerAll();
    };
    expect(answerAll()).toBe(6);
    const counts = ['aside', 'below', 'b', 'c'].map((url) => (write(url), answerAll()));
    expect([counts, warn.calls.count()]).toEqual([[0, 0, 6, 6], 0]);
  }));

  it('watches a plain request through retrofitInterceptor', fakeAsync(() => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([retrofitInterceptor()])),
        provideHttpClientTesting(),
        provideRetrofit({ baseUrl: '/api' }),
      ],
    });
    const http = TestBed.inject(HttpClient);
    show(http.get('/api/plants'));
    answer();
    asksServer(http.delete('/api/plants/7'));
    expect(answer()).toBe('plants');
  }));

  it('watches a read that a service starts as it is being made', fakeAsync(() => {
    @Api()
    class PlantApi {
      readonly plants = toSignal(this.list().pipe(live()));
      @GET('plants') list() {
        return asObservable();
      }
    }
    mockBackend(withToken({ token: () => 't' }));
    const api = TestBed.inject(PlantApi);
    answer('old');
    write();
    answer('new');
    expect(api.plants()).toBe('new');
  }));

  it('starts its first read again once, and after that shows a value before it reads anew', fakeAsync(() => {
    mockBackend();
    const list = show(getUrl('plants'));
    const first = only();
    watch(postUrl('plants'));
    only().flush(1);
    const second = only();
    write();
    write();
    second.flush('old');
    answer('new');
    expect([first.cancelled, list.values]).toEqual([true, ['old', 'new']]);
  }));

  it('shows no value that a write has overtaken', fakeAsync(() => {
    mockBackend(withCache({ ttl: 0, staleIfOffline: true }));
    const list = show(getUrl('plants'));
    answer('first');
    write();
    const overtaken = only();
    write();
    answer('last');
    expect([overtaken.cancelled, list.values]).toEqual([true, ['first', 'last']]);
  }));

  for (const [how, gap, duration] of [
    ['at once', 0, 900],
    ['that overlap', 45, 100],
    ['one by one', 50, 10],
  ] as const) {
    it(`reads at most three times for twenty writes ${how}, and ends on the last`, fakeAsync(() => {
      let version = 0;
      let reads = 0;
      const server: HttpInterceptorFn = ({ method }) => {
        const body = method === 'GET' ? (reads++, version) : undefined;
        return timer(method === 'GET' ? 5 : duration + version).pipe(
          map(() => new HttpResponse({ body: body ?? ++version })),
        );
      };
      mockBackend(withNetworkInterceptors([server]));
      const list = show(getUrl('plants'));
      tick(5);
      for (let count = 0; count < 20; count++) {
        watch(postUrl('plants'));
        tick(gap);
      }
      tick(3000);
      expect([reads <= 4, list.values.at(-1)]).toEqual([true, 20]);
    }));
  }

  it('waits no more than a second for a write that hangs', fakeAsync(() => {
    mockBackend();
    show(getUrl('plants'));
    answer();
    watch(postUrl('plants'));
    write();
    tick(999);
    expect(sent()).toEqual([]);
    tick(1);
    expect(answer()).toBe('plants');
  }));

  it('reads again at once after invalidate(), however long it has been idle', fakeAsync(() => {
    mockBackend();
    show(getUrl('plants'));
    answer();
    tick(5000);
    TestBed.inject(ApiCache).invalidate({ path: 'plants' });
    expect(answer()).toBe('plants');
  }));

  it("shares no refetch with an ordinary read, which the browser's cache may answer", fakeAsync(() => {
    mockBackend(withCache({ ttl: 0 }));
    show(getUrl('plants'), { every: 100 });
    answer();
    watch(getUrl('plants'));
    tick(100);
    expect(sent().map(({ request }) => request.headers.has('Cache-Control'))).toEqual([
      false,
      true,
    ]);
  }));

  it('shows a value that a write has overtaken, if its source turns out not to be repeatable', fakeAsync(() => {
    mockBackend();
    const list = show(merge(of('cached'), getUrl('beds'), getUrl('plants'), NEVER));
    const [beds, plants] = sent();
    beds.flush('beds');
    write('beds');
    plants.flush('plants');
    expect(list.values).toEqual(['cached', 'beds', 'plants']);
  }));

  it('keeps watching a first read that failed after it had given a value', fakeAsync(() => {
    mockBackend();
    show(merge(of('cached'), getUrl('beds').pipe(switchMap(() => getUrl('plants')))));
    answer();
    fail(only(), 503);
    write('beds');
    tick();
    fail(only(), 503);
    write('plants');
    expect(answer()).toBe('beds');
  }));

  it('counts that second from the first write, however many follow', fakeAsync(() => {
    mockBackend();
    show(getUrl('plants'));
    answer();
    watch(postUrl('plants'));
    write();
    tick(600);
    write();
    tick(400);
    expect(answer()).toBe('plants');
  }));

  it('waits no longer for it when a write has overtaken a refetch', fakeAsync(() => {
    mockBackend();
    show(getUrl('plants'));
    answer();
    write();
    const overtaken = only();
    watch(postUrl('plants'));
    write();
    expect([overtaken.cancelled, sent()]).toEqual([true, []]);
    tick(1000);
    expect(answer()).toBe('plants');
  }));

  it('follows each of several writes at once in a test whose clock stands still', fakeAsync(() => {
    mockBackend();
    const list = show(getUrl('plants'));
    answer(0);
    for (const version of [1, 2, 3, 4]) {
      write();
      answer(version);
    }
    expect(list.values).toEqual([0, 1, 2, 3, 4]);
  }));

  it('gives a refetch no cache option, which Angular warns of, unless it goes by fetch', fakeAsync(() => {
    mockBackend();
    show(getUrl('plants'));
    answer();
    write();
    const { cache, headers } = only().request;
    expect(cache).toBeUndefined();
    expect(headers.get('Cache-Control')).toBe('no-cache');
  }));

  it('reads again quietly, keeps its value through a temporary failure, and ends on any other', fakeAsync(() => {
    const handler = jasmine.createSpy('handler');
    mockBackend(withActivity(), withErrorHandler(handler), withErrorMapper(toHttpClientError));
    const list = show(getUrl('plants'));
    answer('kept');
    write();
    expect(TestBed.inject(ApiActivity).pending()).toBe(0);
    fail(only(), 503);
    expect(list.error).toBeUndefined();
    dispatchEvent(new Event('online'));
    tick();
    fail(only(), 404);
    expect([list.values, list.error.status, handler.calls.count()]).toEqual([['kept'], 404, 0]);

    const unlucky = show(getUrl('plants'));
    fail(only(), 503);
    expect([unlucky.error.status, handler.calls.count()]).toEqual([503, 1]);
  }));

  it('polls from the end of a read, rests while hidden, and reads on focus where asked', fakeAsync(() => {
    const hidden = spyOnProperty(document, 'hidden').and.returnValue(false);
    const setHidden = (value: boolean) => (
      hidden.and.returnValue(value),
      document.dispatchEvent(new Event('visibilitychange'))
    );
    mockBackend();
    show(getUrl('poll'), { every: 100 });
    show(getUrl('focus'), { onFocus: true });
    show(getUrl('plain'));
    tick(500);
    sent().forEach((request) => request.flush(1));
    tick(99);
    expect(sent()).toEqual([]);
    tick(1);
    expect(answer()).toBe('poll');
    setHidden(true);
    tick(5000);
    expect(sent()).toEqual([]);
    setHidden(false);
    expect(sent().map(({ request }) => request.url)).toEqual(['/api/poll', '/api/focus']);
    expect(() => live({ every: 0 })).toThrowError(DefinitionError);
  }));

  describe('never runs a source again that', () => {
    const getLater = declare([GET('plants')], [], asPromise);
    const postLater = declare([POST('plants')], [], asPromise);
    const sources: [string, () => Observable<unknown>][] = [
      ['writes', () => postUrl('plants')],
      ['writes after a read', () => getUrl('plants').pipe(switchMap(() => postUrl('plants')))],
      ['writes after an await', () => defer(async () => (await getLater(), postLater()))],
      ['declares @Invalidates', declare([GET('plants'), Invalidates('x')])],
      [
        'goes on after its read',
        () => new BehaviorSubject(1).pipe(switchMap(() => getUrl('plants'))),
      ],
    ];
    for (const [what, source] of sources) {
      it(`${what}, and says so`, fakeAsync(() => {
        mockBackend();
        const outcome = show(source(), { every: 100 });
        TestBed.inject(ApiCache).invalidate();
        const methods: string[] = [];
        for (let round = 0; round < 5; round++) {
          for (const request of sent().filter(({ cancelled }) => !cancelled)) {
            methods.push(request.request.method);
            request.flush('value');
          }
          tick(1000);
        }
        expect(new Set(methods).size).toBe(methods.length);
        expect(outcome.values).toEqual(['value']);
        expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching('inside switchMap'));
        expect(warn).toHaveBeenCalledWith(jasmine.stringMatching('A preview goes after it'));
      }));
    }
  });

  it('shows nothing twice below shareReplay, and says so', fakeAsync(() => {
    mockBackend();
    const list = show(getUrl('plants').pipe(shareReplay(1)));
    answer();
    write();
    expect([list.values.length, warn.calls.count()]).toEqual([1, 1]);
  }));

  it('does not loop on writes made in response to its value, even by way of a second screen', fakeAsync(() => {
    let requests = 0;
    mockBackend(
      withNetworkInterceptors([
        () => timer(1).pipe(map(() => new HttpResponse({ body: requests++ }))),
      ]),
    );
    const markSeen = () => postUrl('mail/seen').pipe(switchMap(() => postUrl('mail/counted')));
    for (let screen = 0; screen < 2; screen++)
      shown.push(watch(getUrl('mail').pipe(live(), mergeMap(markSeen))));
    tick(10_000);
    const soFar = requests;
    tick(10_000);
    expect([requests, flush()]).toEqual([soFar, 0]);
  }));

  it('passes on the values of a fake, and of a render on the server, and sets no timer', fakeAsync(() => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(),
        provideHttpClientTesting(),
        provideRetrofit({ baseUrl: '/api' }),
        { provide: PLATFORM_ID, useValue: 'server' },
      ],
    });
    const outcomes = [show(of(1, 2), { every: 100 }), show(getUrl('plants'), { every: 100 })];
    answer(3);
    TestBed.inject(ApiCache).invalidate();
    tick(1000);
    expect([outcomes.map(({ values }) => values), sent(), warn.calls.count()]).toEqual([
      [[1, 2], [3]],
      [],
      0,
    ]);
  }));

  it('stops with the app', fakeAsync(() => {
    mockBackend();
    show(getUrl('plants'), { every: 100 });
    answer();
    TestBed.resetTestingModule();
    expect(flush()).toBe(0);
  }));

  it("reloads a pager's pages by their new keys, and shows the old items meanwhile", fakeAsync(() => {
    mockBackend();
    const pager = createPager({
      first: 'a',
      load: (key) => getUrl(`plants?from=${key}`),
      live: live(),
    });
    const { values, subscription } = watch(pager.state$);
    answer({ items: [1], next: 'b' });
    pager.loadMore();
    answer({ items: [2], next: 'c' });
    const before = values.length;
    write();
    answer({ items: [0], next: 'x' });
    expect(values).toHaveSize(before);
    const second = only();
    pager.loadMore();
    const early = only();
    second.flush({ items: [1], next: 'y' });
    expect([second.request.url, answer({ items: [2] })]).toEqual([
      '/api/plants?from=x',
      'plants?from=y',
    ]);
    expect([early.cancelled, values.at(-1).items, values.at(-1).hasMore]).toEqual([
      true,
      [0, 1, 2],
      false,
    ]);
    subscription.unsubscribe();
  }));
});
