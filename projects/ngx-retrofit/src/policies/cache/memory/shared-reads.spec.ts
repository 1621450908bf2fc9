import { signal } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  ApiActivity,
  ApiCache,
  CacheOptions,
  Cached,
  DefinitionError,
  exactJson,
  GET,
  live,
  liveState,
  RetrofitFeature,
  withActivity,
  withAuth,
  withCache,
  withConverters,
  withErrorHandler,
  withToken,
} from 'ngx-retrofit';
import { BehaviorSubject, forkJoin, Observable, of, switchMap, tap } from 'rxjs';
import { declare, fail, mockBackend, until, valueOf, watch } from '../../../../test/calls';
import { asksServer, getUrl, postUrl } from '../../../../test/reads';
import { answerAll, next, out, save } from '../../../../test/screens';
import { overTheWire } from '../../../../test/wire';

const user = signal<string | null>(null);
const cache = () => TestBed.inject(ApiCache);

function setUp(options: Partial<CacheOptions> = {}, ...more: RetrofitFeature[]) {
  user.set('ann');
  mockBackend(withCache(options), withToken({ user, token: user }), ...more);
}

function open(source: string | Observable<unknown>) {
  const { values, subscription } = watch(
    (typeof source === 'string' ? getUrl(source) : source).pipe(liveState()),
  );
  return {
    first: values[0],
    now: () => values.at(-1).value,
    close: () => subscription.unsubscribe(),
  };
}

/** Shows a screen with this answer, and leaves it. */
function visit(url: string, answer: any = url, headers?: Record<string, string>) {
  const screen = open(url);
  next().flush(answer, { headers });
  screen.close();
}

/** What a screen that comes back shows first. */
function remembered(url: string): unknown {
  const screen = open(url);
  screen.close();
  out();
  return screen.first.value;
}

describe('under withCache(), one URL shows one value:', () => {
  it("a screen's different answer reaches the others, each as its own copy, with no request", fakeAsync(() => {
    setUp();
    const [first, second] = [watch(getUrl('cars').pipe(live())), open('cars')];
    const other = open('cars?page=2');
    answerAll(['old']);
    open('cars');
    expect([answerAll(['new']), out()]).toEqual([['cars'], []]);
    expect([first.values, second.now(), other.now()]).toEqual([
      [['old'], ['new']],
      ['new'],
      ['old'],
    ]);
    expect(first.values[1]).not.toBe(second.now());
  }));

  it("an equal answer, and an ordinary call's, change no screen", fakeAsync(() => {
    setUp();
    const { values } = watch(getUrl('cars').pipe(live()));
    answerAll(['old']);
    open('cars');
    answerAll(['old']);
    watch(getUrl('cars'));
    expect([answerAll(['new']), values, remembered('cars')]).toEqual([
      ['cars'],
      [['old']],
      ['old'],
    ]);
  }));

  it('a screen that changes its rows in place harms no other, and reload() undoes that', fakeAsync(() => {
    setUp();
    const inEuros = tap((rows: any) => rows.forEach((row: any) => (row.price /= 100)));
    const [own, other, piped] = [
      watch(getUrl('cars').pipe(liveState())),
      open('cars'),
      open(getUrl('cars').pipe(inEuros)),
    ];
    const rows = (price: number) => [
      { id: 1, price: 100 },
      { id: 2, price },
    ];
    answerAll(rows(200));
    own.values.at(-1).value[0].price = 'typed';
    save(postUrl('cars'));
    answerAll(rows(300));
    expect([other.now(), remembered('cars')]).toEqual([rows(300), rows(300)]);
    expect(piped.now()).toEqual([
      { id: 1, price: 1 },
      { id: 2, price: 3 },
    ]);
    own.values.at(-1).reload();
    answerAll(rows(300));
    expect(own.values.at(-1).value).toEqual(rows(300));
  }));

  it('screens that refetch together cost one request, and live() emits once', fakeAsync(() => {
    setUp();
    const screens = [1, 2, 3].map(() => watch(getUrl('cars').pipe(live())));
    answerAll('old');
    save(postUrl('cars'));
    expect([answerAll('new'), out()]).toEqual([['cars'], []]);
    expect(screens.map(({ values }) => `${values}`)).toEqual(Array(3).fill('old,new'));
  }));

  it('a screen of several reads asks only for what is new to it, even if the token is slow', fakeAsync(() => {
    mockBackend(withCache(), withToken({ token: async () => 't' }));
    const screen = open(
      getUrl('me').pipe(switchMap(({ team }) => forkJoin([getUrl('news'), getUrl(team)]))),
    );
    answerAll({ team: 'red' });
    answerAll('first');
    watch(getUrl('me').pipe(live()));
    answerAll({ team: 'blue' });
    expect([answerAll('second'), screen.now()]).toEqual([['blue'], ['first', 'second']]);
    TestBed.inject(ApiCache).invalidate({ path: 'blue' });
    expect(answerAll()).toEqual(['me']);
  }));

  it("a screen that is waiting to try again takes another's answer instead", fakeAsync(() => {
    setUp();
    const screen = open('cars');
    answerAll('old');
    cache().invalidate();
    fail(next(), 503);
    watch(getUrl('cars').pipe(live()));
    answerAll('new');
    tick(60_000);
    expect([screen.now(), out()]).toEqual(['new', []]);
  }));

  it('an answer that a write has overtaken reaches no other screen', fakeAsync(() => {
    setUp();
    const { values } = watch(getUrl('cars').pipe(live()));
    answerAll('first');
    cache().invalidate();
    void cache().prefetch(getUrl('cars'));
    const early = next();
    save(postUrl('cars'));
    early.flush('before the write');
    answerAll('after it');
    expect(values).toEqual(['first', 'after it']);
  }));

  it('two screens whose subscribers write do not loop', fakeAsync(() => {
    setUp();
    watch(
      getUrl('mail').pipe(
        live(),
        tap(() => watch(postUrl('mail/seen'))),
      ),
    );
    watch(getUrl('mail').pipe(live()));
    let rounds = 0;
    while (rounds < 20 && answerAll(++rounds).length) tick(1000);
    expect(rounds).toBeLessThan(10);
  }));

  it('a token from a refresh goes on sharing, and any other starts anew', fakeAsync(() => {
    let token = 'first';
    mockBackend(
      withCache(),
      withAuth({ token: () => token, user: () => 'ann', refresh: () => of((token = 'second')) }),
    );
    const screen = open('cars');
    answerAll('old');
    watch(getUrl('other'));
    fail(next(), 401);
    answerAll();
    expect(open('cars').first.value).toBe('old');
    answerAll('new');
    token = 'third';
    expect(open('cars').first.status).toBe('loading');
    answerAll('apart');
    expect(screen.now()).toBe('new');
  }));

  it('open screens go on sharing after a refresh also with no user()', fakeAsync(() => {
    let token = 'first';
    mockBackend(
      withCache(),
      withAuth({ token: () => token, refresh: () => of((token = 'second')) }),
    );
    const screen = open('cars');
    answerAll('old');
    watch(getUrl('other'));
    fail(next(), 401);
    answerAll();
    expect(open('cars').first.status).toBe('loading');
    answerAll('new');
    expect(screen.now()).toBe('new');
  }));

  it('a new screen takes the later answer, where a refresh has left an older one fresh', fakeAsync(() => {
    mockBackend(
      withCache({ ttl: 60_000 }),
      withAuth({ token: () => 't', user: () => 1, refresh: () => of(1) }),
    );
    watch(getUrl('cars').pipe(live()));
    answerAll('old');
    tick(10);
    dispatchEvent(new Event('online'));
    const refetch = next();
    watch(getUrl('other'));
    fail(next(), 401);
    answerAll();
    refetch.flush('new');
    expect(open('cars').first.value).toBe('new');
  }));

  it('an answer that varies by a header which the client cannot see is not shared', fakeAsync(() => {
    mockBackend(withCache({ keepFor: 1000 }));
    visit('cars', 'private', { Vary: 'Authorization' });
    expect(remembered('cars')).toBeUndefined();
  }));
});

describe('under withCache(), coming back', () => {
  it('shows the last answer first, even after a write, and then refetches', fakeAsync(() => {
    setUp();
    visit('cars', 'old');
    save(postUrl('cars'));
    const screen = open('cars');
    expect(screen.first).toEqual(jasmine.objectContaining({ value: 'old', isRefetching: true }));
    expect([answerAll('new'), screen.now(), out()]).toEqual([['cars'], 'new', []]);
  }));

  it('does not count as one of a run of writes', fakeAsync(() => {
    setUp();
    visit('cars');
    open('cars');
    const refetches = [1, 2].map(
      () => (answerAll(), tick(10), save(postUrl('cars')), out().map((one) => one.flush(1)).length),
    );
    expect(refetches).toEqual([1, 1]);
  }));

  it('does not refetch an answer that is fresh', fakeAsync(() => {
    setUp({ ttl: 1000 });
    visit('cars');
    expect([open('cars').first.value, out()]).toEqual(['cars', []]);
    tick(1000);
    expect([open('cars').first.value, answerAll()]).toEqual(['cars', ['cars']]);
  }));

  it("refetches as a first read would, and past the browser's cache only after a write", fakeAsync(() => {
    setUp();
    const source = forkJoin([declare([GET('me'), Cached({ ttl: 60_000 })])(), getUrl('cars')]);
    const comeBack = () => {
      const screen = open(source);
      const requests = out();
      requests.forEach((request) => request.flush(1));
      screen.close();
      return requests.map(
        ({ request }) => `${request.url} ${request.headers.get('Cache-Control')}`,
      );
    };
    comeBack();
    expect(comeBack()).toEqual(['/api/cars null']);
    save(postUrl('cars'));
    expect(comeBack()).toEqual(['/api/cars no-cache']);
  }));

  it('is not for live(), ordinary calls or @Cached(false)', fakeAsync(() => {
    setUp();
    const uncached = declare([GET('bikes'), Cached(false)]);
    [open(uncached()), open('cars')].forEach((screen) => (answerAll(), screen.close()));
    const shown = [watch(getUrl('cars').pipe(live())).values, watch(getUrl('cars')).values];
    expect([shown, open(uncached()).first.status]).toEqual([[[], []], 'loading']);
  }));

  it('works for keepFor after the last screen has closed, by default for five minutes', fakeAsync(() => {
    setUp();
    const screen = open('cars');
    answerAll('cars');
    tick(400_000);
    screen.close();
    visit('bikes');
    tick(299_999);
    expect(remembered('cars')).toBe('cars');
    tick(1);
    expect(remembered('bikes')).toBeUndefined();
  }));

  for (const [what, settings, expected] of [
    ['a cookie alone', [withCache()], undefined],
    ['a cookie and keepFor', [withCache({ keepFor: 1000 })], 'cars'],
    ['a token', [withCache(), withToken({ token: () => 't', sendAs: { query: 't' } })], 'cars'],
    ['a user()', [withCache(), withToken({ user: () => 7 })], 'cars'],
    [
      'a token and a keepFor of 0',
      [withCache({ keepFor: 0 }), withToken({ token: () => 't' })],
      undefined,
    ],
  ] as const) {
    it(`${expected ? 'works' : 'does not work'} with ${what}`, fakeAsync(() => {
      mockBackend(...settings);
      visit('cars');
      expect(remembered('cars')).toBe(expected);
    }));
  }

  it('works for maxEntries answers, and refuses a keepFor that is no time', fakeAsync(() => {
    setUp({ maxEntries: 2 });
    ['a', 'b', 'c'].forEach((url) => visit(url));
    expect(['a', 'b', 'c'].map(remembered)).toEqual([undefined, 'b', 'c']);
    expect(declare([GET(), Cached({ keepFor: -1 })])).toThrowError(
      DefinitionError,
      /keepFor must be/,
    );
  }));

  it('works for an answer marked no-store, which is neither fresh nor stored', fakeAsync(() => {
    const store = new Map();
    setUp({ ttl: 60_000, store });
    tick();
    visit('cars', 'cars', { 'Cache-Control': 'no-store' });
    expect([
      remembered('cars'),
      asksServer('cars', { headers: { 'Cache-Control': 'no-store' } }),
      store.size,
    ]).toEqual(['cars', true, 0]);
  }));

  for (const [what, act] of [
    ['clear()', () => cache().clear()],
    [
      'a change of user and back',
      () => ['bob', 'ann'].forEach((name) => (user.set(name), asksServer('other'))),
    ],
    ['the end of the session', () => (watch(getUrl('other')), fail(next(), 401))],
    ['a 403', () => (watch(getUrl('cars')), fail(next(), 403))],
    ['a 404', () => ((screen) => (fail(next(), 404), screen.close()))(open('cars'))],
  ] as const) {
    it(`shows nothing after ${what}`, fakeAsync(() => {
      setUp();
      visit('cars');
      act();
      expect(remembered('cars')).toBeUndefined();
    }));
  }

  it('shows nothing that was under way during clear()', fakeAsync(() => {
    mockBackend(withCache({ keepFor: 60_000 }));
    const screen = open('cars');
    cache().clear();
    answerAll();
    screen.close();
    expect(remembered('cars')).toBeUndefined();
  }));

  it('gives no remembered answer to a write, or to a source that could not refetch it', fakeAsync(() => {
    spyOn(console, 'warn');
    setUp();
    visit('me', 'old');
    open(getUrl('me').pipe(switchMap((me) => postUrl(`search/${me}`))));
    expect([answerAll('new'), answerAll(), out()]).toEqual([['me'], ['search/new'], []]);
    const endless = open(new BehaviorSubject(1).pipe(switchMap(() => getUrl('me'))));
    expect([answerAll('newer'), endless.now()]).toEqual([['me'], 'newer']);
  }));
});

describe('prefetch()', () => {
  it('reads ahead quietly, once until the answer is invalidated', fakeAsync(() => {
    setUp({}, withActivity());
    const done = jasmine.createSpy('done');
    void cache().prefetch(getUrl('cars')).then(done);
    tick();
    expect([TestBed.inject(ApiActivity).pending(), done.calls.count()]).toEqual([0, 0]);
    answerAll('ahead');
    void cache().prefetch(getUrl('cars')).then(done);
    expect([out(), done.calls.count(), remembered('cars')]).toEqual([[], 2, 'ahead']);
    save(postUrl('cars'));
    void cache().prefetch(getUrl('cars'));
    expect([answerAll('again'), remembered('cars')]).toEqual([['cars'], 'again']);
  }));

  it('shares its request with a screen that opens meanwhile', fakeAsync(() => {
    setUp();
    void cache().prefetch(getUrl('cars'));
    const screen = open('cars');
    expect([answerAll('cars'), screen.now(), out()]).toEqual([['cars'], 'cars', []]);
  }));

  it('neither rejects nor tells the error handler', fakeAsync(() => {
    const [handler, done] = [jasmine.createSpy('handler'), jasmine.createSpy('done')];
    setUp({}, withErrorHandler(handler));
    void cache().prefetch(getUrl('cars')).then(done);
    fail(next(), 500);
    tick();
    expect([handler.calls.count(), done.calls.count()]).toEqual([0, 1]);
  }));

  for (const [what, settings, call, requests, warning] of [
    ['a write, which it does not send', [withCache()], postUrl, 0, 'does not send a write'],
    ['no cache', [], getUrl, 1, 'Add withCache'],
    ['a keepFor of 0', [withCache()], getUrl, 1, 'keepFor is 0'],
  ] as const) {
    it(`warns of ${what}`, fakeAsync(() => {
      const [warn, done] = [spyOn(console, 'warn'), jasmine.createSpy('done')];
      mockBackend(...settings);
      void cache().prefetch(call('cars')).then(done);
      expect([answerAll().length, out(), done.calls.count()]).toEqual([requests, [], 1]);
      expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(warning));
    }));
  }
});

overTheWire('a remembered answer', (wire) => {
  it("has been through the converter, and once it is stale, the browser's cache does not bring it back", async () => {
    wire().provide(withCache({ keepFor: 60_000 }), withConverters(exactJson()));
    const headers = { 'cache-control': 'max-age=600', 'content-type': 'application/json' };
    await wire().reply(
      { text: '9007199254740993', headers },
      { json: 'saved' },
      { text: '2', headers },
    );
    await cache().prefetch(getUrl('cars'));
    await valueOf(postUrl('cars'));
    const { values, subscription } = watch(getUrl('cars').pipe(live()));
    const screen = open('cars');
    await until(() => values.length && screen.now() === 2);
    subscription.unsubscribe();
    screen.close();
    expect([`${screen.first.value}`, values[0]]).toEqual(['9007199254740993', 2]);
  });
});
