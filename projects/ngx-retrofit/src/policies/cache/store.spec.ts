import { ApplicationRef } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  ApiCache,
  CacheStore,
  GET,
  ResponseType,
  RetrofitFeature,
  withCache,
  withConverters,
  withToken,
} from 'ngx-retrofit';
import { declare, mockBackend, only, sent, watch } from '../../../test/calls';
import { asksServer, getUrl, jsonStore, postUrl } from '../../../test/reads';
import { RELEASED_STORE } from '../../../test/released-store';
import { openStore, SIGN_INS, STORED_CALLS } from '../../../test/released-store-calls';

describe('a store that the first release wrote', () => {
  for (const [how, signIn] of Object.entries(SIGN_INS)) {
    it(`answers with no request: ${how}`, fakeAsync(() => {
      spyOn(Date, 'now').and.returnValue(Date.UTC(2027, 0));
      openStore(new Map(Object.entries(RELEASED_STORE[how])), signIn);
      const outcomes = STORED_CALLS.map((call) => watch(call()));
      tick();
      expect(sent()).toEqual([]);
      expect(outcomes.map(({ values }) => values)).toEqual([
        [['fern']],
        [{ name: 'fern' }],
        ['Water it.'],
      ]);
    }));
  }
});

describe('a store, on the next page load,', () => {
  const visit = (store: CacheStore, ...settings: RetrofitFeature[]) => {
    tick();
    TestBed.resetTestingModule();
    mockBackend(withCache({ ttl: 60_000, store }), ...settings);
    tick();
  };

  for (const [what, drop, isOtherKept] of [
    ['clear()', () => TestBed.inject(ApiCache).clear(), false],
    ['a write', () => asksServer(postUrl('plants/7')), true],
  ] as const) {
    it(`holds nothing of another tab's that ${what} has dropped`, fakeAsync(() => {
      const [ofOtherTab, shared] = [new Map(), new Map()];
      visit(ofOtherTab);
      ['plants', 'beds'].forEach((url) => asksServer(url));
      visit(shared);
      ofOtherTab.forEach((entry, key) => shared.set(key, entry));
      drop();
      visit(shared);
      expect([asksServer('plants'), asksServer('beds')]).toEqual([true, !isOtherKept]);
    }));
  }

  it('serves no entry that has lost its tags, and fails no call for it', fakeAsync(() => {
    const store = new Map();
    visit(store);
    asksServer('plants');
    tick();
    store.forEach((entry, key) => store.set(key, { ...entry, tags: undefined }));
    visit(store);
    expect(asksServer('plants')).toBeTrue();
  }));

  it('keeps what another version wrote, when this one clears the cache', fakeAsync(() => {
    const store = new Map<string, any>([['later', { version: 2, path: '', tags: [] }]]);
    visit(store);
    asksServer('plants');
    TestBed.inject(ApiCache).clear();
    tick();
    expect([...store.keys()]).toEqual(['later']);
  }));

  class Money {}
  for (const value of [
    new Blob(['a']),
    { at: new Date(0) },
    [new Uint8Array(1)],
    new Money(),
    { limit: Infinity },
  ]) {
    it(`serves no ${JSON.stringify(value)} that JSON has spoilt, but one that is whole`, fakeAsync(() => {
      const read = () => (
        watch(getUrl('a')),
        sent().map((request) => request.flush(new ArrayBuffer(1))).length
      );
      const counts = [jsonStore(), new Map()].map((store) => {
        const converters = withConverters({ decode: () => value });
        visit(store, converters);
        read();
        visit(store, converters);
        return read();
      });
      expect(counts).toEqual([1, 0]);
    }));
  }

  it('serves no instance that has lost its class, whatever it holds, and deletes it', fakeAsync(() => {
    const entries = new Map();
    const likeIndexedDb: CacheStore = {
      entries: () => entries,
      set: (key, entry) => entries.set(key, structuredClone(entry)),
      delete: (key) => entries.delete(key),
    };
    const converters = withConverters({
      decode: () => Object.assign(new Money(), { at: new Date(0) }),
    });
    visit(likeIndexedDb, converters);
    watch(getUrl('a'));
    only().flush(new ArrayBuffer(1));
    visit(likeIndexedDb, converters);
    watch(getUrl('a'));
    expect([sent().length, entries.size]).toEqual([1, 0]);
  }));

  for (const [what, spoil, decorators] of [
    ['a blob that is none', { body: {} }, [ResponseType('blob')]],
    [
      'an answer that varies by a header it does not know',
      { headers: { vary: ['Authorization'] } },
      [],
    ],
    ['an entry from the future', { storedAt: 1e15 }, []],
  ] as [string, object, MethodDecorator[]][]) {
    it(`does not serve ${what}`, fakeAsync(() => {
      const store = new Map();
      const call = declare([GET('a'), ...decorators]);
      visit(store);
      watch(call());
      only().flush(decorators.length ? new Blob() : 1);
      tick();
      store.forEach((entry, key) => store.set(key, { ...entry, beyondJson: undefined, ...spoil }));
      visit(store);
      watch(call());
      expect([store.size, sent().length]).toEqual([1, 1]);
    }));
  }
});

describe('the app', () => {
  it('is not stable while a call waits for the store or its token, and is once the request is out', async () => {
    const later = <T>(value: T) => new Promise<T>((resolve) => setTimeout(resolve, 30, value));
    const store = { ...jsonStore(), entries: () => later([]).then(later) };
    mockBackend(withCache({ ttl: 1, store }), withToken({ token: () => later('t') }));
    watch(getUrl('a'));
    await TestBed.inject(ApplicationRef).whenStable();
    expect(sent()).toHaveSize(1);
  });
});
