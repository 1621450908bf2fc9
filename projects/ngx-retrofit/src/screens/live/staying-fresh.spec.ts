import {
  HttpClient,
  HttpInterceptorFn,
  HttpResponse,
  withRequestsMadeViaParent,
  provideHttpClient,
} from '@angular/common/http';
import { createEnvironmentInjector, EnvironmentInjector, PendingTasks } from '@angular/core';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import fc from 'fast-check';
import {
  ApiCache,
  createAction,
  createPager,
  live,
  provideRetrofit,
  withCache,
  withEnvelope,
  withErrorMapper,
  toHttpClientError,
  withNetworkInterceptors,
} from 'ngx-retrofit';
import { provideFakeApi } from 'ngx-retrofit/testing';
import { distinctUntilChanged, map, of, Subject, switchMap, tap, timer } from 'rxjs';
import { fail, mockBackend, until, watch } from '../../../test/calls';
import { getUrl, postUrl } from '../../../test/reads';
import { answerAll, declareApi, next, out, save, setHidden, urlsOf } from '../../../test/screens';
import { overTheWire } from '../../../test/wire';

const invalidate = (path?: string) => TestBed.inject(ApiCache).invalidate({ path });

/** The values that `live()` emits for these answers, one refetch after another. */
function valuesFor(answers: unknown[], touch?: (value: any) => void): any[] {
  const given = [...answers];
  const source = getUrl('cars').pipe(map(() => given.shift()));
  const { values, subscription } = watch(source.pipe(live(), tap(touch)));
  while (given.length) {
    answerAll();
    invalidate();
  }
  subscription.unsubscribe();
  return values;
}

describe('unchanged data', () => {
  beforeEach(() => void mockBackend());

  it('keeps its identity: rows by their id, and other items by position', fakeAsync(() => {
    const row = (id: number, name = 'a') => ({ id, name, tags: [{ text: 'x' }], at: new Date(5) });
    const [before, after] = valuesFor([
      { rows: [row(1), row(2)] },
      { rows: [row(3), row(1), row(2, 'b')] },
    ]);
    expect(after).toEqual({ rows: [row(3), row(1), row(2, 'b')] });
    expect(after.rows[1]).toBe(before.rows[0]);
    expect(after.rows[2].tags).toBe(before.rows[1].tags);
    expect(after.rows[2].at).toBe(before.rows[1].at);
    expect(before).toEqual({ rows: [row(1), row(2)] });
  }));

  it('is emitted again, and distinctUntilChanged() drops it', fakeAsync(() => {
    const shared = getUrl('cars').pipe(live());
    const [all, distinct] = [watch(shared), watch(shared.pipe(distinctUntilChanged()))];
    answerAll([{ id: 1 }]);
    dispatchEvent(new Event('online'));
    answerAll([{ id: 1 }]);
    expect([all.values.length, distinct.values.length]).toEqual([2, 1]);
  }));

  it('is not reused once it is frozen, so that a program may sort each value in place', fakeAsync(() => {
    const [before, after] = valuesFor(
      [
        [1, 2],
        [1, 2],
      ],
      (list) => Object.freeze(list.sort()),
    );
    expect([after, after === before]).toEqual([[1, 2], false]);
  }));

  it('is left alone in an instance of a class, or in a cycle', fakeAsync(() => {
    class Money {}
    const ring = () => {
      const node: any = { id: 1 };
      return Object.assign(node, { left: node, right: node });
    };
    const answers = [[new Money()], [new Money()], ring(), ring()];
    expect(valuesFor(answers).map((value, place) => value === answers[place])).not.toContain(false);
  }));

  it('never changes what a value says', fakeAsync(() => {
    const leaf = fc.constantFrom(0, 1, 'a', null, NaN);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('id', 'a', '__proto__'), tie('value'), {
          noNullPrototype: true,
        }),
      ),
    }));
    const keepsMeaning = (a: unknown, b: unknown) => {
      const texts = [a, b, b].map((one) => JSON.stringify([one]));
      const values = valuesFor([[a], [b], structuredClone([b])]);
      expect(values.map((one) => JSON.parse(JSON.stringify(one)))).toEqual(
        texts.map((text) => JSON.parse(text)),
      );
      expect(values[2]).toBe(values[1]);
    };
    fc.assert(fc.property(value, value, keepsMeaning), { seed: 22, numRuns: 200 });
  }));
});

describe('a refetch that fails temporarily', () => {
  function failedScreen(status = 503, headers?: Record<string, string>) {
    mockBackend(withErrorMapper(toHttpClientError));
    const screen = watch(getUrl('cars').pipe(live()));
    answerAll('old');
    save(postUrl('cars'));
    fail(next(), status, headers);
    return screen;
  }
  const comesAfter = (ms: number) => {
    tick(ms - 1);
    expect(out()).withContext(`before ${ms} ms`).toEqual([]);
    tick(1);
    return next();
  };

  it('is tried again after 1 s, 2 s and so on up to 30 s, and starts at 1 s after a success', fakeAsync(() => {
    const screen = failedScreen();
    for (const seconds of [1, 2, 4, 8, 16, 30]) fail(comesAfter(seconds * 1000), 0);
    comesAfter(30_000).flush('new');
    expect([screen.values, screen.error, flush()]).toEqual([['old', 'new'], undefined, 0]);
    invalidate();
    fail(next(), 408);
    comesAfter(1000);
  }));

  it('waits as long as Retry-After says, also through a busy feed', fakeAsync(() => {
    failedScreen(429, { 'Retry-After': '90' });
    invalidate();
    comesAfter(90_000);
  }));

  it('waits while the page is hidden, and not once the screen has closed', fakeAsync(() => {
    const hidden = spyOnProperty(document, 'hidden');
    const screen = failedScreen();
    setHidden(hidden, true);
    tick(60_000);
    expect(out()).toEqual([]);
    setHidden(hidden, false);
    fail(next(), 503);
    screen.subscription.unsubscribe();
    expect([flush(), out()]).toEqual([0, []]);
  }));
});

describe('a busy feed', () => {
  for (const settings of [[], [withCache()]]) {
    it(`does not freeze a screen ${settings.length ? 'with' : 'without'} a cache, which ends on the last change`, fakeAsync(() => {
      let version = 0;
      const server: HttpInterceptorFn = () => {
        const body = version;
        return timer(300).pipe(map(() => new HttpResponse({ body })));
      };
      mockBackend(withNetworkInterceptors([server]), ...settings);
      const { values } = watch(getUrl('cars').pipe(live()));
      tick(300);
      while (version < 50) {
        version++;
        invalidate('cars');
        tick(200);
      }
      expect(values.length).toBeGreaterThan(6);
      tick(3000);
      expect([values.at(-1), values]).toEqual([50, [...values].sort((a, b) => a - b)]);
    }));
  }

  it("still shows no value that was read before one of this tab's own writes ended", fakeAsync(() => {
    mockBackend();
    const { values } = watch(getUrl('cars').pipe(live()));
    answerAll('first');
    invalidate();
    const aborted = next();
    invalidate();
    const spared = next();
    invalidate();
    expect([aborted.cancelled, spared.cancelled]).toEqual([true, false]);
    save(postUrl('cars'));
    tick(1000);
    answerAll('last');
    expect([spared.cancelled, values]).toEqual([true, ['first', 'last']]);
  }));
});

describe('deleting what is on screen', () => {
  const ok = { code: 0, data: 'car' };
  function deleted(refuse: (request: any) => void) {
    mockBackend(withEnvelope({ success: 0 }));
    const screen = watch(getUrl('cars/7').pipe(live()));
    answerAll(ok);
    const endNavigation = TestBed.inject(PendingTasks).add();
    save(postUrl('cars/7/delete'), ok);
    // As the server's feed would tell of the same delete.
    invalidate('cars/7');
    refuse(next());
    return { screen, endNavigation };
  }

  for (const [what, refuse] of [
    ['404', (request: any) => fail(request, 404)],
    ['410', (request: any) => fail(request, 410)],
    ['a failing code', (request: any) => request.flush({ code: 4040 })],
  ] as const) {
    it(`holds ${what} back until the app is stable`, fakeAsync(() => {
      const { screen, endNavigation } = deleted(refuse);
      tick(2000);
      expect(screen.error).toBeUndefined();
      endNavigation();
      tick(100);
      expect(screen.error).toBeDefined();
    }));
  }

  it('holds it back for 3 s at most', fakeAsync(() => {
    const { screen } = deleted((request) => fail(request, 404));
    tick(2999);
    expect(screen.error).toBeUndefined();
    tick(1);
    expect(screen.error.status).toBe(404);
  }));

  it("does not hold back a 403, or a 404 after someone else's delete or a write that failed", fakeAsync(() => {
    expect(deleted((request) => fail(request, 403)).screen.error.status).toBe(403);
    for (const change of [
      () => invalidate(),
      () => (watch(postUrl('cars/8')), fail(next(), 500)),
    ]) {
      const screen = watch(getUrl('cars/8').pipe(live()));
      answerAll(ok);
      change();
      fail(next(), 404);
      expect(screen.error.status).toBe(404);
    }
  }));
});

describe("one live read inside another's switchMap", () => {
  it("sends a write once that its subscriber makes to the inner one's path", fakeAsync(() => {
    mockBackend();
    const inner = getUrl('mail').pipe(live());
    watch(
      getUrl('me').pipe(
        live(),
        switchMap(() => inner),
        tap(() => watch(postUrl('mail/seen'))),
      ),
    );
    expect([answerAll(), answerAll(), answerAll(), answerAll()]).toEqual([
      ['me'],
      ['mail'],
      ['mail/seen'],
      [],
    ]);
  }));

  it('does so too where it is part of the outer source', fakeAsync(() => {
    spyOn(console, 'warn');
    mockBackend();
    const inner = getUrl('mail').pipe(live());
    watch(
      getUrl('me').pipe(
        switchMap(() => inner),
        live(),
        tap(() => watch(postUrl('mail/seen'))),
      ),
    );
    expect([answerAll(), answerAll(), answerAll(), answerAll()]).toEqual([
      ['me'],
      ['mail'],
      ['mail/seen'],
      [],
    ]);
  }));
});

describe('a source that makes no call which a client can see', () => {
  it('is warned of', fakeAsync(() => {
    const warn = spyOn(console, 'warn');
    mockBackend();
    watch(
      TestBed.inject(HttpClient)
        .get('/api/cars')
        .pipe(live({ every: 100 })),
    );
    answerAll();
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching('neither follow writes nor poll.*retrofitInterceptor'),
    );
  }));

  it('is not, if it is a fake', fakeAsync(() => {
    const warn = spyOn(console, 'warn');
    const api = declareApi(['GET cars']);
    TestBed.configureTestingModule({
      providers: [provideFakeApi<any>(api.type, { 'GET cars': () => of(1) }, { latency: 10 })],
    });
    const { values } = watch(api['GET cars']().pipe(live({ every: 100 })));
    tick(500);
    expect([values, warn.calls.count()]).toEqual([[1], 0]);
  }));
});

describe('the cost of', () => {
  it('a write to one of 1,000 live rows is a few URLs, and one request', fakeAsync(() => {
    mockBackend(withCache({ ttl: 60_000, maxEntries: 1000 }));
    for (let id = 0; id < 1000; id++) watch(getUrl(`cars/${id}`).pipe(live()));
    answerAll();
    const decode = spyOn(globalThis, 'decodeURIComponent').and.callThrough();
    const parse = spyOnProperty(URL.prototype, 'pathname').and.callThrough();
    save(postUrl('cars/7'));
    expect(answerAll()).toEqual(['cars/7']);
    expect(parse.calls.count()).toBeLessThan(20);
    expect(decode.calls.count()).toBeLessThan(100);
  }));

  it('starting 1,000 runs of an action is 1,000 calls of its preview', () => {
    const action = createAction(() => new Subject(), { overlap: 'parallel' });
    const apply = jasmine.createSpy().and.callFake((count) => count + 1);
    const { values } = watch(of(0).pipe(action.preview(apply)));
    for (let run = 0; run < 1000; run++) void action.run();
    expect([values.at(-1), apply.calls.count()]).toEqual([1000, 1000]);
  });
});

describe('a live pager', () => {
  function pagerOf(options = {}) {
    const pager = createPager({
      first: 1,
      load: (page) => getUrl(`cars?page=${page}`),
      live: live(options),
    });
    const { values } = watch(pager.state$);
    return { pager, state: () => values.at(-1) };
  }

  it('takes its next page from the server after a refetch, not from the cache', fakeAsync(() => {
    mockBackend(withCache({ ttl: 60_000 }));
    watch(getUrl('cars?page=2'));
    answerAll({ items: ['old'] });
    const { pager, state } = pagerOf({ every: 100 });
    answerAll({ items: ['a'], next: 2 });
    tick(100);
    answerAll({ items: ['new'], next: 2 });
    pager.loadMore();
    expect([answerAll({ items: ['a'] }), state().items]).toEqual([['cars?page=2'], ['new', 'a']]);
  }));

  it('follows a write to its first page while the next one keeps failing', fakeAsync(() => {
    mockBackend();
    const { pager, state } = pagerOf();
    answerAll({ items: ['old'], next: 2 });
    pager.loadMore();
    fail(next(), 500);
    save(postUrl('cars/1'));
    answerAll({ items: ['new'], next: 3 });
    fail(next(), 500);
    expect([out(), state().items, state().error.status]).toEqual([[], ['new'], 500]);
    dispatchEvent(new Event('online'));
    answerAll({ items: ['new'], next: 3 });
    expect([answerAll({ items: ['b'] }), state().items, state().error]).toEqual([
      ['cars?page=3'],
      ['new', 'b'],
      null,
    ]);
  }));

  for (const [status, items, retries] of [
    [503, ['new', 'b'], ['cars?page=1']],
    [404, ['new'], []],
  ] as const) {
    it(`does so too when a page that it shows gets ${status}`, fakeAsync(() => {
      mockBackend();
      const { pager, state } = pagerOf();
      answerAll({ items: ['old'], next: 2 });
      pager.loadMore();
      answerAll({ items: ['b'] });
      save(postUrl('cars/1'));
      answerAll({ items: ['new'], next: 2 });
      fail(next(), status);
      tick(1000);
      expect<unknown>([state().items, urlsOf(out())]).toEqual([items, retries]);
      save(postUrl('cars/1'));
      tick(1000);
      expect(urlsOf(out())).toEqual(['cars?page=1']);
    }));
  }

  it('keeps the identity of an item that a refetch moves to the next page', fakeAsync(() => {
    mockBackend();
    const { pager, state } = pagerOf();
    answerAll({ items: [{ id: 1 }], next: 2 });
    pager.loadMore();
    answerAll({ items: [{ id: 2 }] });
    const before = state().items;
    save(postUrl('cars'));
    answerAll({ items: [{ id: 0 }], next: 2 });
    answerAll({ items: [{ id: 1 }, { id: 2 }] });
    expect(state().items.map((item: unknown) => before.indexOf(item))).toEqual([-1, 0, 1]);
  }));
});

overTheWire('a refetch under withRequestsMadeViaParent()', (wire) => {
  it("gets past the browser's cache, on fetch also for another origin", async () => {
    const baseUrl = wire().backend === 'fetch' ? wire().foreignUrl : wire().baseUrl;
    wire().provide();
    const api = declareApi(['GET cars']);
    const child = createEnvironmentInjector(
      [provideHttpClient(withRequestsMadeViaParent()), provideRetrofit({ baseUrl }), api.type],
      TestBed.inject(EnvironmentInjector),
    );
    const headers = { 'cache-control': 'max-age=600' };
    await wire().reply({ json: 'old', headers }, { json: 'new', headers });
    const { values, subscription } = watch(child.get<any>(api.type)['GET cars']().pipe(live()));
    await until(() => values.length);
    invalidate();
    await until(() => values.length > 1);
    subscription.unsubscribe();
    expect(values).toEqual(['old', 'new']);
  });
});
