import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  ApiCache,
  Body,
  Cached,
  GET,
  HTTP,
  Invalidates,
  POST,
  ReadOnly,
  withCache,
  withRetry,
  withTabSync,
  withToken,
} from 'ngx-retrofit';
import { bufferCount, firstValueFrom, fromEvent, map } from 'rxjs';
import { declare, fail, mockBackend, only, sent, until, watch } from '../../test/calls';
import { asksServer, getUrl, postUrl } from '../../test/reads';

const TTL = { ttl: 60_000 };
const URLS = ['', 'plants', 'plants/7', 'plants/7/water', 'plants/7/water/log', 'plants/8', 'beds'];

/** Reads every URL, lets something happen, and gives those that have to be read again. */
function invalidatedAfter(act: () => void): string[] {
  URLS.forEach((url) => asksServer(url));
  act();
  return URLS.filter((url) => asksServer(url));
}

describe('what is invalidated', () => {
  beforeEach(() => void mockBackend(withCache(TTL), withRetry({ count: 1, delay: 0 })));

  it('by a write is its path, those below it, and those above it as far as baseUrl', fakeAsync(() => {
    expect(invalidatedAfter(() => asksServer(postUrl('plants/7/water')))).toEqual(URLS.slice(1, 5));
  }));

  it('by a write includes a search of its collection', fakeAsync(() => {
    const search = declare([POST('plants:search'), ReadOnly()]);
    expect(
      [search(), search(), postUrl('plants/7'), search()].map((call) => asksServer(call)),
    ).toEqual([true, false, true, true]);
  }));

  it('by invalidate() is what such a write would invalidate, or all', fakeAsync(() => {
    const cache = TestBed.inject(ApiCache);
    asksServer(declare([GET('beds'), Cached({ tags: ['garden'] })])());
    expect(invalidatedAfter(() => cache.invalidate({ tags: ['garden'] }))).toEqual(['beds']);
    expect(invalidatedAfter(() => cache.invalidate({ path: '/plants/7/water?x=1' }))).toEqual(
      URLS.slice(1, 5),
    );
    expect(invalidatedAfter(() => cache.invalidate({ tags: [] }))).toEqual([]);
    expect(invalidatedAfter(() => cache.invalidate())).toEqual(URLS);
  }));

  it('by invalidate() of a client that does not exist is nothing, and it says so', fakeAsync(() => {
    const warn = spyOn(console, 'warn');
    expect(invalidatedAfter(() => TestBed.inject(ApiCache).invalidate({ client: 'typo' }))).toEqual(
      [],
    );
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching("no client 'typo'"));
  }));

  for (const [method, more, isRead, isRetried] of [
    ['QUERY', [], true, true],
    ['PROPFIND', [], true, true],
    ['POST', [ReadOnly()], true, true],
    ['POST', [ReadOnly(false)], false, false],
    ['MOVE', [], false, true],
    ['MERGE', [], false, false],
    ['LOCK', [], false, false],
    ['PURGE', [], false, false],
  ] as [string, MethodDecorator[], boolean, boolean][]) {
    it(`by a ${method} that ${isRead ? 'reads is nothing' : 'writes is its path'}, and it is ${isRetried ? '' : 'not '}retried`, fakeAsync(() => {
      const invalidated = invalidatedAfter(() => {
        watch(declare([HTTP(method, 'plants/8'), ...more])());
        fail(only(), 503);
        tick();
        expect(sent().map((request) => request.flush(1)).length).toBe(+isRetried);
      });
      expect(invalidated).toEqual(isRead ? [] : ['plants', 'plants/8']);
    }));
  }
});

describe('withTabSync()', () => {
  it('tells another tab of writes, invalidate() and clear(), by path and tags alone', async () => {
    const otherTab = new BroadcastChannel('ngx-retrofit:');
    const messages = firstValueFrom(
      fromEvent<MessageEvent>(otherTab, 'message').pipe(
        map(({ data }) => data),
        bufferCount(3),
      ),
    );
    mockBackend(withTabSync(), withToken({ token: () => 's3cret', sendAs: { query: 't' } }));
    watch(
      declare([POST('plants?key=s3cret'), Invalidates('garden')], [Body()])({ name: 's3cret' }),
    );
    only().flush('s3cret');
    TestBed.inject(ApiCache).invalidate({ tags: ['beds'] });
    TestBed.inject(ApiCache).clear();

    const has = jasmine.objectContaining;
    expect(await messages).toEqual([
      has({ url: `${location.origin}/api/plants`, tags: ['garden'] }),
      has({ tags: ['beds'] }),
      'clear',
    ]);
    expect(JSON.stringify(await messages)).not.toContain('s3cret');
    otherTab.close();
  });

  it('drops what the other tab has invalidated, and does not tell it back', async () => {
    const store = new Map();
    mockBackend(withTabSync(), withCache({ ...TTL, store }));
    const outcomes = ['plants', 'beds'].map((url) => watch(getUrl(url)));
    await until(
      () =>
        sent().forEach((request) => request.flush(1)) ??
        outcomes.every(({ completed }) => completed),
    );
    await until(() => store.size === 2);

    const otherTab = new BroadcastChannel('ngx-retrofit:');
    const echo = (otherTab.onmessage = jasmine.createSpy('echo'));
    otherTab.postMessage(null);
    otherTab.postMessage({
      url: `${location.origin}/api/plants/7`,
      baseUrl: `${location.origin}/api`,
      tags: [],
    });
    await until(() => store.size === 1);
    expect([...store.values()][0].path).toMatch(/beds$/);
    otherTab.postMessage('clear');
    await until(() => store.size === 0);
    expect(echo).not.toHaveBeenCalled();
    otherTab.close();
  });
});
