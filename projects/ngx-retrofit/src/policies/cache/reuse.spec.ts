import { fakeAsync, tick } from '@angular/core/testing';
import {
  Anonymous,
  asPromise,
  AuthOptions,
  Body,
  Cached,
  createPager,
  exactJson,
  GET,
  Headers,
  POST,
  PUT,
  ReadOnly,
  RequestOptions,
  RetrofitFeature,
  withAuth,
  withCache,
  withCommonParams,
  withConcurrency,
  withConverters,
  withToken,
} from 'ngx-retrofit';
import { filter, firstValueFrom, map, Observable, of } from 'rxjs';
import { declare, fail, mockBackend, only, sent, valueOf, watch } from '../../../test/calls';
import { asksServer, getUrl, postUrl } from '../../../test/reads';
import { overTheWire } from '../../../test/wire';

const TTL = { ttl: 60_000 };

describe('the cache keeps', () => {
  let warn: jasmine.Spy;
  beforeEach(() => void (warn = spyOn(console, 'warn')));

  for (const [what, options] of [
    ['Vary: *', { headers: { Vary: 'Accept, *' } }],
    [
      'Vary: Authorization, where it does not know who asks',
      { headers: { Vary: 'Origin,authorization' } },
    ],
    ['the status 202', { status: 202, statusText: 'Accepted' }],
  ] as const) {
    it(`no answer with ${what}`, fakeAsync(() => {
      mockBackend(withCache(TTL));
      expect([asksServer('me', options), asksServer('me', options)]).toEqual([true, true]);
      expect(warn.calls.allArgs().flat()).toEqual(
        what.includes('Auth') ? [jasmine.stringMatching(/user: \(\)/)] : [],
      );
    }));
  }

  for (const [what, options] of [
    ['token', { token: () => 't' }],
    ['user', { user: () => 7 }],
  ] as const) {
    it(`an answer with Vary: Authorization, where it knows the ${what}`, fakeAsync(() => {
      mockBackend(withCache(TTL), withToken(options));
      expect([asksServer('me', { headers: { Vary: 'Authorization' } }), asksServer('me')]).toEqual([
        true,
        false,
      ]);
    }));
  }

  it("a call from an answer in flight that turns out to be another user's", () => {
    mockBackend(withCache(TTL));
    const outcomes = [watch(getUrl('me')), watch(getUrl('me'))];
    only().flush('ada', { headers: { Vary: 'Authorization' } });
    only().flush('bob');
    expect(outcomes.map(({ values }) => values)).toEqual([['ada'], ['bob']]);
  });

  it('a search by its body, and never one with a file', fakeAsync(() => {
    mockBackend(withCache(TTL), withConverters(exactJson()));
    const search = declare([POST('a'), ReadOnly()], [Body()]);
    const bodies = [
      null,
      {},
      { n: 1 },
      { n: '1' },
      { n: 1n },
      'n=1',
      new URLSearchParams('n=1'),
      new Uint8Array([1]),
      new Uint8Array([2]),
    ];
    const askAll = () => [
      asksServerForBytes(getUrl('a')),
      ...bodies.map((body) => asksServerForBytes(search(body))),
    ];
    expect([askAll().includes(false), askAll().includes(true)]).toEqual([false, false]);
    for (const body of [new Blob(), new FormData()]) {
      expect([asksServerForBytes(search(body)), asksServerForBytes(search(body))]).toEqual([
        true,
        true,
      ]);
    }
  }));

  it('no search whose body changed while it waited', fakeAsync(() => {
    mockBackend(withCache(TTL), withConcurrency(1));
    const search = declare([POST('a'), ReadOnly()], [Body()]);
    const form = { text: 'fern' };
    [getUrl('slow'), search(form)].forEach(watch);
    form.text = 'moss';
    only().flush(1);
    tick();
    only().flush(['moss']);
    expect(asksServer(search({ text: 'fern' }))).toBeTrue();
  }));

  it('only reads, and says so of a method that asks for more', fakeAsync(() => {
    mockBackend(withCache(TTL));
    const [post, put] = [declare([POST('a'), Cached(TTL)]), declare([PUT('a'), ReadOnly()])];
    expect(
      [post(), post(), put(), put(), postUrl('a')].map((call) => asksServer(call)),
    ).not.toContain(false);
    expect(warn.calls.allArgs().flat().sort()).toEqual([
      jasmine.stringMatching(/@Cached does nothing on this POST.*@ReadOnly/),
      jasmine.stringMatching(/@ReadOnly\(\) does nothing on a PUT/),
    ]);
  }));

  it('no two writes in flight from the server, though @ReadOnly() stands on them', () => {
    mockBackend(withCache(TTL));
    const put = declare([PUT('a'), ReadOnly()]);
    [put(), put()].forEach(watch);
    expect(sent().length).toBe(2);
  });

  it('a shared answer for the call that joined, though the first wants none kept', fakeAsync(() => {
    mockBackend(withCache(TTL));
    [declare([GET('a'), Cached({ ttl: 0 })])(), getUrl('a')].forEach(watch);
    only().flush(1);
    expect(asksServer('a')).toBeFalse();
  }));

  it('no older answer to stand in, once the server says no-store', fakeAsync(() => {
    mockBackend(withCache({ ttl: 0, staleIfOffline: true }));
    asksServer('a');
    watch(getUrl('a'));
    only().flush(2, { headers: { 'Cache-Control': 'no-store' } });
    const offline = watch(getUrl('a'));
    fail(only(), 0);
    expect(offline.error.kind).toBe('network');
  }));

  it('the class of each item of a list', () => {
    class Money {
      cents = 5;
    }
    mockBackend(withCache(TTL), withConverters({ decode: () => [new Money()] }));
    const first = watch(getUrl('a'));
    only().flush(new ArrayBuffer(1));
    const lists = [first, watch(getUrl('a'))].map(({ values }) => values[0]);
    expect(lists).toEqual([[new Money()], [new Money()]]);
    expect(lists[0][0]).not.toBe(lists[1][0]);
  });

  function asksServerForBytes(call: Observable<unknown>): boolean {
    watch(call);
    return sent().map((request) => request.flush(new ArrayBuffer(0))).length > 0;
  }
});

describe('a call that asks for a fresh answer', () => {
  for (const [how, decorator, renews] of [
    ['no-cache', Headers({ 'cache-control': 'max-age=0, No-Cache', Pragma: 'no-cache' }), true],
    ['no-store', Headers({ 'Cache-Control': 'no-store' }), false],
    ["cache: 'reload'", RequestOptions({ cache: 'reload' }), true],
    ["cache: 'no-cache'", RequestOptions({ cache: 'no-cache' }), true],
    ["cache: 'no-store'", RequestOptions({ cache: 'no-store' }), false],
  ] as const) {
    it(`by ${how} reaches the server, and has a stand-in while offline`, () => {
      mockBackend(withCache({ ...TTL, staleIfOffline: true }));
      const fresh = declare([GET('a'), decorator]);
      watch(getUrl('a'));
      only().flush('old');
      const offline = watch(fresh());
      fail(only(), 0);
      watch(fresh());
      only().flush('new');
      expect([offline.values, watch(getUrl('a')).values]).toEqual([
        ['old'],
        [renews ? 'new' : 'old'],
      ]);
    });
  }

  it('joins no earlier request, whose answer does not replace its own', () => {
    mockBackend(withCache(TTL));
    watch(getUrl('a'));
    watch(declare([GET('a'), RequestOptions({ cache: 'reload' })])());
    const [early, fresh] = sent();
    fresh.flush('new');
    early.flush('old');
    expect(watch(getUrl('a')).values).toEqual(['new']);
  });

  it('is not one whose header is a common one', fakeAsync(() => {
    mockBackend(withCache(TTL), withCommonParams({ headers: { 'Cache-Control': 'no-cache' } }));
    expect([asksServer('a'), asksServer('a')]).toEqual([true, false]);
  }));
});

overTheWire("a pager's refresh", (wire) => {
  for (const where of ['baseUrl', 'foreignUrl'] as const) {
    it(`gets past the caches, which its first load uses, at the ${where}`, async () => {
      wire().provideWith({ baseUrl: wire()[where] }, withCache(TTL));
      // On another origin, XHR has no way past the browser's cache but one that forces a preflight.
      const isBound = where === 'foreignUrl' && wire().backend === 'XHR';
      const headers = { 'cache-control': isBound ? 'no-cache' : 'max-age=600' };
      await wire().reply({ json: ['old'], headers }, { json: ['new'], headers });
      await valueOf(getUrl('a'));
      const pager = createPager({
        first: 1,
        load: () => getUrl('a').pipe(map((items) => ({ items }))),
      });
      const { values } = watch(pager.state$);
      expect(values.at(-1).items).toEqual(['old']);

      pager.refresh();
      await firstValueFrom(pager.state$.pipe(filter(({ loading }) => !loading)));
      expect([values.at(-1).items, await valueOf(getUrl('a'))]).toEqual([['new'], ['new']]);
      expect(!!(await wire().last()).headers['cache-control']).toBe(!isBound);
    });
  }
});

describe('a cached answer', () => {
  it('is revalidated whoever leaves, and whenever', fakeAsync(() => {
    mockBackend(withCache({ ttl: 100, staleWhileRevalidate: true }));
    asksServer('a');
    tick(100);
    const slowSchema = {
      '~standard': { validate: (value: unknown) => Promise.resolve({ value }) },
    };
    declare([GET('a')], [], () => asPromise(slowSchema))();
    tick();
    only().flush('fresh');
    expect(watch(getUrl('a')).values).toEqual(['fresh']);
  }));

  for (const [status, isServedAgain] of [
    [404, false],
    [503, true],
    [0, true],
  ] as const) {
    it(`is ${isServedAgain ? 'still' : 'no longer'} served stale after a ${status} that nobody heard`, fakeAsync(() => {
      mockBackend(withCache({ ttl: 0, staleWhileRevalidate: true, staleIfOffline: true }));
      asksServer('a');
      firstValueFrom(getUrl('a'));
      fail(only(), status);
      const { values } = watch(getUrl('a'));
      expect(values).toHaveSize(isServedAgain ? 1 : 0);
      fail(only(), 0);
      expect(values).toHaveSize(1);
    }));
  }

  it("stands in for the service worker's empty 504, and not for a gateway's", fakeAsync(() => {
    mockBackend(withCache({ ttl: 0, staleIfOffline: true }));
    asksServer('a');
    const [offline, gateway] = [null, 'Upstream timed out'].map((body) => {
      const outcome = watch(getUrl('a'));
      only().flush(body, { status: 504, statusText: 'Gateway Timeout' });
      return outcome;
    });
    expect([offline.values, gateway.error.status]).toEqual([[{ url: '/api/a' }], 504]);
  }));

  it('holds no more of a buffer than its views show, at any depth', () => {
    const buffer = new Uint8Array(10_000).fill(7).buffer;
    let deep: any = {
      map: new Map([['a', new Uint8Array(buffer, 8, 2)]]),
      set: new Set([new DataView(buffer, 0, 3)]),
    };
    for (let level = 0; level < 50_000; level++) deep = [deep];
    mockBackend(withCache(TTL), withConverters({ decode: () => deep }));
    const outcome = watch(getUrl('a'));
    only().flush(new ArrayBuffer(1));
    let [copy] = outcome.values;
    while (Array.isArray(copy)) [copy] = copy;
    const bytes = copy.map.get('a');
    expect([bytes, bytes.buffer.byteLength, [...copy.set][0].buffer.byteLength]).toEqual([
      new Uint8Array([7, 7]),
      2,
      3,
    ]);
  });
});

describe('the cache and a refresh', () => {
  let serial: number;
  const expireOnce = () => {
    watch(getUrl(`other/${serial}`));
    fail(only(), 401);
    tick();
    only().flush(1);
  };
  const setUp = (options: AuthOptions, ...settings: RetrofitFeature[]) => {
    serial = 0;
    const auth = { token: () => `t${serial}`, user: () => 'ada', refresh: () => of(serial++) };
    mockBackend(withCache(TTL), withAuth({ ...auth, ...options }), ...settings);
  };

  for (const [what, options, isKept] of [
    ['a user', {}, true],
    ['a user, and the token in the query', { sendAs: { query: 'sid' } }, true],
    ['a user, and cookies', { token: undefined }, true],
    ['no user', { user: () => null }, false],
    ['no user, and cookies', { user: () => null, token: undefined }, false],
  ] as const) {
    it(`${isKept ? 'keep' : 'drop'} the entries, with ${what}`, fakeAsync(() => {
      setUp(options);
      ['a', 'b?q=1'].forEach((url) => asksServer(url));
      expireOnce();
      expect(asksServer('a')).toBe(!isKept);
      expireOnce();
      expect([asksServer('a'), asksServer('b?q=1')]).toEqual([!isKept, !isKept]);
    }));
  }

  it('leave no copy of an entry under the old token', fakeAsync(() => {
    const store = new Map();
    setUp({}, withCache({ ...TTL, store }));
    asksServer('a');
    expireOnce();
    asksServer('a');
    tick();
    expect([...store.values()].filter(({ path }) => path.endsWith('/a')).length).toBe(1);
  }));

  it('keep no entry for a token that no refresh made', fakeAsync(() => {
    setUp({});
    asksServer('a');
    serial = 9;
    expect(asksServer('a')).toBeTrue();
  }));

  it('come about though the call that met the expiry had left with a stale answer', fakeAsync(() => {
    setUp({}, withCache({ ttl: 0, staleWhileRevalidate: true }));
    const read = declare([GET('a')], [], asPromise);
    asksServer('a');
    for (let calls = 0; calls < 2; calls++) {
      read();
      tick();
      fail(only(), 401);
      tick();
    }
    expect(only().request.headers.get('Authorization')).toBe('Bearer t1');
  }));

  const renew = declare([GET('renew'), Anonymous()]);
  for (const [when, refresh] of [
    ['at once', () => renew()],
    ['after an await', () => Promise.resolve().then(() => firstValueFrom(renew()))],
  ] as const) {
    it(`send each refresh that is a GET made ${when}`, fakeAsync(() => {
      setUp({ token: undefined, refresh });
      for (const url of ['a', 'b']) {
        watch(getUrl(url));
        fail(only(), 401);
        tick();
        const request = only();
        expect(request.request.url).toBe('/api/renew');
        request.flush(1);
        tick();
        only().flush(1);
      }
    }));
  }

  it('let no call join a read from before the refresh', fakeAsync(() => {
    setUp({ token: undefined });
    watch(getUrl('slow'));
    only();
    expireOnce();
    expect(asksServer('slow')).toBeTrue();
  }));

  it('let the refresh pass an equal read that waits for it in the queue', fakeAsync(() => {
    setUp({ token: undefined, refresh: () => getUrl('session') }, withConcurrency(1));
    [getUrl('a'), getUrl('session')].forEach(watch);
    fail(only(), 401);
    tick();
    only().flush(1);
    tick();
    expect(only().request.url).toBe('/api/a');
  }));
});
