import { createAction, createPager, NetworkError, Page } from 'ngx-retrofit';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { watch } from '../../../test/calls';

const has = jasmine.objectContaining;

function setUp() {
  const query = new BehaviorSubject('a');
  const loads: { asked: string; page: Subject<Page<number, number>> }[] = [];
  const pager = createPager({
    first: 1,
    query,
    load(key, text) {
      const page = new Subject<Page<number, number>>();
      loads.push({ asked: `${text}${key}`, page });
      return page;
    },
  });
  const outcome = watch(pager.state$);
  return {
    pager,
    query,
    loads,
    outcome,
    state: () => outcome.values.at(-1),
    asked: () => loads.map(({ asked }) => asked),
    answer: (items: number[], next?: number) => loads.at(-1)!.page.next({ items, next }),
  };
}

describe('a preview of a pager', () => {
  it('keeps a run that succeeded until the items have been read again', () => {
    const { pager, loads, answer } = setUp();
    const remove = createAction((item: number) => of(item));
    const { values } = watch(
      pager.state$.pipe(
        remove.preview((list, gone) => ({
          ...list,
          items: list.items.filter((item) => item !== gone),
        })),
      ),
    );
    answer([1, 2], 2);
    const before = values.length;
    void remove.run(1);

    pager.loadMore();
    loads[1].page.error(new Error('Offline'));
    pager.retry();
    answer([3]);
    pager.refresh();
    expect(values.slice(before).flatMap(({ items }) => items)).not.toContain(1);

    answer([1, 4]);
    expect(values.at(-1)!.items).toEqual([1, 4]);
  });
});

describe('createPager()', () => {
  it('gathers pages, loads none twice, and stops at the last', () => {
    const { pager, state, asked, answer, outcome } = setUp();
    expect(outcome.values).toEqual([
      { items: [], loading: true, error: null, hasMore: false, empty: false },
    ]);
    pager.loadMore();
    answer([1], 2);
    expect(state()).toEqual({
      items: [1],
      loading: false,
      error: null,
      hasMore: true,
      empty: false,
    });
    pager.loadMore();
    pager.loadMore();
    expect(state()).toEqual(has({ items: [1], loading: true }));
    answer([]);
    pager.loadMore();
    expect(state()).toEqual({
      items: [1],
      loading: false,
      error: null,
      hasMore: false,
      empty: false,
    });
    expect(asked()).toEqual(['a1', 'a2']);
  });

  it('is empty when the first page has nothing', () => {
    const { state, answer } = setUp();
    answer([]);
    expect(state()).toEqual(has({ empty: true, loading: false }));
  });

  it('keeps the items when a page fails, and retries that page', () => {
    const { pager, state, asked, answer, loads } = setUp();
    const error = new NetworkError();
    answer([1], 2);
    pager.retry();
    pager.loadMore();
    loads[1].page.error(error);
    expect(state()).toEqual({ items: [1], loading: false, error, hasMore: true, empty: false });
    pager.retry();
    pager.retry();
    answer([2]);
    expect([state().items, state().error, asked()]).toEqual([[1, 2], null, ['a1', 'a2', 'a2']]);
  });

  it('cancels the page under way for a refresh, a new query and the last unsubscription', () => {
    const { pager, query, state, asked, answer, loads, outcome } = setUp();
    answer([1], 2);
    pager.loadMore();
    pager.refresh();
    expect(state()).toEqual(has({ items: [1], loading: true }));
    answer([9], 2);
    expect(state().items).toEqual([9]);
    query.next('b');
    expect(state()).toEqual(has({ items: [], loading: true }));
    expect(loads.map(({ page }) => page.observed)).toEqual([false, false, false, true]);
    outcome.subscription.unsubscribe();
    pager.refresh();
    expect([loads[3].page.observed, query.observed, asked()]).toEqual([
      false,
      false,
      ['a1', 'a2', 'a1', 'b1'],
    ]);
  });

  it('replaces a stale page with the fresh one, and shares its state', () => {
    const { pager, state, answer, asked } = setUp();
    answer([1]);
    answer([1, 2]);
    expect(state().items).toEqual([1, 2]);
    expect([watch(pager.state$).values, asked()]).toEqual([[state()], ['a1']]);
  });

  it('follows cursors from a synchronous source, and survives a load that throws', () => {
    const pager = createPager({
      first: undefined as string | undefined,
      load(cursor) {
        if (cursor === 'bad') throw new Error('broken');
        return of(
          cursor === undefined ? { items: ['x'], next: '' } : { items: ['y'], next: 'bad' },
        );
      },
    });
    const { values } = watch(pager.state$);
    pager.loadMore();
    pager.loadMore();
    expect(values.at(-1)).toEqual(has({ items: ['x', 'y'], error: has({ kind: 'unknown' }) }));
  });
});
