import { signal } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  ApiActivity,
  ApiCache,
  createPager,
  live,
  PagerOptions,
  withActivity,
  withCache,
  withToken,
} from 'ngx-retrofit';
import { BehaviorSubject, delay } from 'rxjs';
import { fail, mockBackend, watch } from '../../../test/calls';
import { getUrl } from '../../../test/reads';
import { answerAll, next, out } from '../../../test/screens';

describe('a pager', () => {
  const user = signal('ann');
  let query: BehaviorSubject<{ text: string }>;
  beforeEach(() => void (query = new BehaviorSubject({ text: 'a' })));

  /** One that has loaded two pages. */
  function loadedPager(options: Partial<PagerOptions<any, number, { text: string }>>) {
    user.set('ann');
    mockBackend(withToken({ user, token: user }), withActivity(), withCache({ ttl: 60_000 }));
    const pager = createPager({
      first: 1,
      query,
      load: (page, { text }) => getUrl(`${text}/${page}`),
      ...options,
    });
    const { values, subscription } = watch(pager.state$);
    answerAll({ items: [1, 2], next: 2 });
    pager.loadMore();
    answerAll({ items: [2, 3], next: 3 });
    return { pager, items: values.at(-1).items, leave: () => subscription.unsubscribe() };
  }

  it('with a key drops an item that an earlier page has', fakeAsync(() => {
    expect(loadedPager({ key: (item) => item }).items).toEqual([1, 2, 3]);
  }));

  it('with keep shows its pages at once to the next subscriber, and goes on from there', fakeAsync(() => {
    const { pager, items, leave } = loadedPager({ keep: true });
    pager.loadMore();
    leave();
    query.next({ text: 'a' });
    const { values } = watch(pager.state$);
    expect([values, out()]).toEqual([
      [{ items, loading: false, error: null, hasMore: true, empty: false }],
      [],
    ]);
    pager.loadMore();
    expect([answerAll({ items: [4] }), values.at(-1).items]).toEqual([['a/3'], [...items, 4]]);
  }));

  it('with keep and live refetches them quietly, through a temporary failure too', fakeAsync(() => {
    const { pager, items, leave } = loadedPager({ keep: true, live: live() });
    leave();
    const { values } = watch(pager.state$);
    expect(TestBed.inject(ApiActivity).pending()).toBe(0);
    fail(next(), 503);
    tick(1000);
    expect([answerAll({ items: [0], next: 2 }), answerAll({ items: [1] })]).toEqual([
      ['a/1'],
      ['a/2'],
    ]);
    expect(values.map((state) => [state.items, state.loading])).toEqual([
      [items, false],
      [[0, 1], false],
    ]);
  }));

  it('with keep does not wait for a late query to show them', fakeAsync(() => {
    const { pager, items, leave } = loadedPager({ keep: true, query: query.pipe(delay(0)) });
    leave();
    const { values } = watch(pager.state$);
    expect([values[0].items, out(), values.at(-1).items]).toEqual([items, [], items]);
  }));

  for (const [what, act] of [
    ['clear()', () => TestBed.inject(ApiCache).clear()],
    ['a change of user', () => user.set('bob')],
    ['the end of the session', () => (watch(getUrl('other')), fail(next(), 401))],
    ['another query', () => query.next({ text: 'b' })],
  ] as const) {
    it(`drops kept pages after ${what}`, fakeAsync(() => {
      const { pager, leave } = loadedPager({ keep: true });
      leave();
      act();
      const { values } = watch(pager.state$);
      expect([values.map(({ items }) => items), out().length]).toEqual([[[]], 1]);
    }));
  }

  it("does not keep pages that were the last user's when its subscriber left", fakeAsync(() => {
    const { pager, leave } = loadedPager({ keep: true });
    user.set('bob');
    pager.loadMore();
    answerAll({ items: [9] });
    leave();
    expect(watch(pager.state$).values[0].items).toEqual([]);
  }));
});
