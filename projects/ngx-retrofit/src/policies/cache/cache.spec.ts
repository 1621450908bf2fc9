import { TestRequest } from '@angular/common/http/testing';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  ApiCache,
  asObservable,
  asPromise,
  asResponse,
  Cached,
  CacheEntry,
  CacheStore,
  Convert,
  Envelope,
  GET,
  Header,
  Invalidates,
  POST,
  Query,
  ResponseType,
  Timeout,
  Url,
  withAuth,
  withCache,
  withEnvelope,
  withRetry,
} from 'ngx-retrofit';
import { z } from 'zod';
import { declare, fail, mockBackend, only, Outcome, sent, watch } from '../../../test/calls';

const get = declare([GET()], [Url()]);
const post = declare([POST()], [Url()]);

/** Reads a URL, answers if it is asked for, and says whether it was. */
function misses(url = 'a', call = get): boolean {
  watch(call(url));
  tick();
  const requests = sent();
  requests.forEach((request) => request.flush({ url }));
  return requests.length > 0;
}

describe('the cache', () => {
  it('answers a GET until its ttl is over, with status and headers', fakeAsync(() => {
    mockBackend(withCache({ ttl: 1000 }));
    const call = declare([GET('a')], [], asResponse);
    watch(call());
    only().flush(0, { status: 203, statusText: 'Kept', headers: { ETag: 'v1' } });
    tick(999);
    const [response] = watch(call()).values;
    expect([response.status, response.headers.get('etag'), response.body, sent()]).toEqual([
      203,
      'v1',
      0,
      [],
    ]);
    tick(1);
    expect(misses()).toBeTrue();
  }));

  it('keeps no failure, write, no-store answer or opted-out call', fakeAsync(() => {
    mockBackend(withCache({ ttl: 1000 }));
    watch(get('a'));
    fail(only(), 500);
    watch(get('a'));
    only().flush(1, { headers: { 'Cache-Control': 'private, no-store' } });
    const uncached = declare([GET(), Cached(false)], [Url()]);
    expect([misses(), misses('b', post), misses('b', post), misses('a', uncached)]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  }));

  it('tells URLs, headers and ways of reading apart', () => {
    mockBackend(withCache({ ttl: 1000 }), withEnvelope({ success: 0 }));
    const withValues = declare([GET('a')], [Query('q'), Header('h')]);
    const converter = (value: string) => Convert({ decode: () => value });
    const readings = [
      Envelope(false),
      Envelope({ data: 'x' }),
      ResponseType('text'),
      converter('a'),
      converter('b'),
    ];
    const calls = [
      withValues(),
      withValues(1),
      withValues(null, 1),
      ...readings.map((one) => declare([GET('a'), one])()),
    ];
    [...calls, declare([GET('a')])()].forEach(watch);
    expect(sent()).toHaveSize(calls.length);
  });

  it('drops the least recently used first', fakeAsync(() => {
    mockBackend(withCache({ ttl: 1000, maxEntries: 2 }));
    expect(['a', 'b', 'a', 'c', 'a', 'b'].map((url) => misses(url))).toEqual([
      true,
      true,
      false,
      true,
      false,
      true,
    ]);
  }));

  it('shares a request in flight, until the last subscriber leaves', fakeAsync(() => {
    mockBackend(withCache({ ttl: 0 }));
    const [first, second] = [watch(get('a')), watch(get('a'))];
    const request = only();
    first.subscription.unsubscribe();
    request.flush(1);
    expect([first.values, second.values, second.completed]).toEqual([[], [1], true]);

    const leavers = [watch(get('a')), watch(get('a'))];
    const abandoned = only();
    leavers.forEach(({ subscription }) => subscription.unsubscribe());
    expect([abandoned.cancelled, misses()]).toEqual([true, true]);
  }));

  it('holds each call to its own timeout, and still shares the entry', fakeAsync(() => {
    mockBackend(withCache({ ttl: 1000 }));
    const quick = declare([GET('a'), Timeout(20)]);
    const [hasty, patient] = [watch(quick()), watch(get('a'))];
    tick(20);
    sent()[1].flush(1);
    expect([hasty.error.kind, patient.values, watch(quick()).values]).toEqual([
      'timeout',
      [1],
      [1],
    ]);
  }));

  it('gives each subscriber its own copy, classes kept, and runs each schema', () => {
    class Money {
      constructor(
        public cents: number[],
        readonly at = new Date(0),
        readonly link = new URL('https://a.test'),
      ) {}
    }
    mockBackend(
      withCache({ ttl: 1000 }),
      withEnvelope({ success: 0, data: (body: any) => new Money(body.data) }),
    );
    get('a').subscribe((money) => money.cents.push('edited'));
    const joined = watch(get('a'));
    only().flush({ code: 0, data: [1] });
    get('a').subscribe((money) => money.at.setTime(5));
    expect([joined.values, watch(get('a')).values]).toEqual([[new Money([1])], [new Money([1])]]);
    expect(watch(declare([GET('a')], [], () => asObservable(z.string()))()).error.kind).toBe(
      'parse',
    );
  });

  it('gives the stale value once and then the fresh one, across a retry', fakeAsync(() => {
    mockBackend(withCache({ ttl: 100, staleWhileRevalidate: 1000 }), withRetry());
    misses();
    tick(100);
    const outcome = watch(get('a'));
    fail(only(), 503);
    tick(300);
    only().flush('fresh');
    expect([outcome.values, outcome.completed]).toEqual([[{ url: 'a' }, 'fresh'], true]);
    tick(1100);
    expect(watch(get('a')).values).toEqual([]);
  }));

  it('gives a promise the stale value, and still revalidates', fakeAsync(() => {
    mockBackend(withCache({ ttl: 100, staleWhileRevalidate: 1000 }));
    misses();
    tick(100);
    let value;
    (declare([GET('a')], [], asPromise)() as any).then((given: unknown) => (value = given));
    tick();
    only().flush('fresh');
    expect<unknown[]>([value, watch(get('a')).values]).toEqual([{ url: 'a' }, ['fresh']]);
  }));

  it('stands in while offline, for a while, and not for a failing status', fakeAsync(() => {
    mockBackend(withCache({ ttl: 100, staleIfOffline: 1000 }));
    const failing = (status: number): Outcome => {
      const outcome = watch(get('a'));
      fail(only(), status);
      return outcome;
    };
    misses();
    tick(1099);
    expect([failing(0).values, failing(500).error.kind]).toEqual([[{ url: 'a' }], 'http']);
    tick(1);
    expect(failing(0).error.kind).toBe('network');
  }));

  const endings: [string, (request: TestRequest, write: Outcome) => void, boolean][] = [
    ['succeeds', (request) => request.flush(1), true],
    ['meets a network error', (request) => fail(request, 0), true],
    ['meets a 5xx', (request) => fail(request, 502), true],
    ['is cancelled', (_, { subscription }) => subscription.unsubscribe(), true],
    ['meets a 4xx', (request) => fail(request, 422), false],
    ['meets a 409', (request) => fail(request, 409), true],
    ['meets a 412', (request) => fail(request, 412), true],
  ];
  for (const [what, end, drops] of endings) {
    it(`${drops ? 'drops the path, what is below it and its collection' : 'keeps all'} when a write ${what}`, fakeAsync(() => {
      mockBackend();
      const cached = declare([GET(), Cached({ ttl: 1000 })], [Url()]);
      const write = watch(post('shop/users/7'));
      const request = only();
      const urls = {
        'shop/users/7': drops,
        'shop/users/7/pets': drops,
        'shop/users/?page=2': drops,
        'shop/users/70': false,
        shop: drops,
        '': false,
      };
      Object.keys(urls).forEach((url) => misses(url, cached));
      end(request, write);
      expect(Object.keys(urls).map((url) => misses(url, cached))).toEqual(Object.values(urls));
    }));
  }

  it("drops by tag, before the write's subscriber reads again", fakeAsync(() => {
    mockBackend(withCache({ ttl: 1000 }));
    ['a', 'b'].forEach((url) => misses(url));
    misses('a', declare([GET(), Cached({ tags: ['stats'] })], [Url()]));
    declare([POST('x/y'), Invalidates('stats')])().subscribe(() =>
      [get('a'), get('b')].forEach(watch),
    );
    only().flush(1);
    expect(only().request.url).toBe('/api/a');
  }));

  it('drops for a custom verb on a path, and for a GET that declares @Invalidates', fakeAsync(() => {
    mockBackend(withCache({ ttl: 1000, tags: ['all'] }));
    misses('orders/7');
    misses('orders/7:cancel', post);
    expect(misses('orders/7')).toBeTrue();
    misses('x/reset', declare([GET(), Cached(false), Invalidates('all')], [Url()]));
    expect(misses('orders/7')).toBeTrue();
  }));

  it('lets a dropped read answer, but neither stores nor joins it', fakeAsync(() => {
    mockBackend(withCache({ ttl: 1000 }));
    const early = watch(get('a'));
    const stale = only();
    misses('a', post);
    const later = watch(get('a'));
    only().flush('after');
    stale.flush('before');
    expect([early.values, later.values, watch(get('a')).values]).toEqual([
      ['before'],
      ['after'],
      ['after'],
    ]);
  }));

  it('is cleared by ApiCache, by an expiry and by a change of user', fakeAsync(() => {
    let user = 'ada';
    mockBackend(withCache({ ttl: 1000 }), withAuth({ user: () => user }));
    const events = [
      () => TestBed.inject(ApiCache).clear(),
      () => (watch(get('b')), fail(only(), 401)),
      () => ((user = 'bob'), misses('b'), (user = 'ada')),
    ];
    misses();
    for (const event of events) {
      expect(misses()).toBeFalse();
      event();
      expect(misses()).toBeTrue();
    }
  }));

  it("keeps one token's answers from another", fakeAsync(() => {
    let token = 'ada';
    mockBackend(withCache({ ttl: 1000 }), withAuth({ token: () => token }));
    misses('me');
    token = 'bob';
    expect(misses('me')).toBeTrue();
  }));
});

describe('a cache store', () => {
  const slow = (map: Map<string, CacheEntry>): CacheStore => {
    const later = <T>(ms: number, act: () => T) =>
      new Promise<T>((resolve) => setTimeout(() => resolve(act()), ms));
    return {
      entries: () => later(10, () => [...map]),
      set: (key, entry) => later(10, () => map.set(key, entry)),
      delete: (key) => later(1, () => map.delete(key)),
    };
  };
  const visit = (store: CacheStore) => {
    TestBed.resetTestingModule();
    mockBackend(
      withCache({ ttl: 1000, store }),
      withAuth({ token: () => 's3cret', sendAs: { query: 't' } }),
    );
  };

  it('carries entries to the next visit, with no token in them', fakeAsync(() => {
    const map = new Map();
    visit(map);
    misses();
    tick();
    expect([map.size, JSON.stringify([...map]).includes('s3cret')]).toEqual([1, false]);
    visit(
      slow(
        new Map(JSON.parse(JSON.stringify([...map, ['junk', null], ['newer', { version: 2 }]]))),
      ),
    );
    const outcome = watch(get('a'));
    tick(10);
    expect([outcome.values, sent()]).toEqual([[{ url: 'a' }], []]);
  }));

  it('loses what is dropped, while it is loading or still writing', fakeAsync(() => {
    const map = new Map();
    visit(map);
    misses();
    tick();
    visit(slow(map));
    TestBed.inject(ApiCache).clear();
    tick(10);
    expect(misses()).toBeTrue();
    misses('a', post);
    tick(100);
    expect(map.size).toBe(0);
  }));

  for (const [how, broken] of [
    [
      'throws',
      () => {
        throw new Error('full');
      },
    ],
    ['rejects', () => Promise.reject(new Error('full'))],
  ] as const) {
    it(`fails no call when it ${how}`, fakeAsync(() => {
      visit({ entries: broken, set: broken, delete: broken });
      expect([misses(), misses(), misses('a', post), misses()]).toEqual([true, false, true, true]);
    }));
  }
});
