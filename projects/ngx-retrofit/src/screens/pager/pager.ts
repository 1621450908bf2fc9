import { MonoTypeOperatorFunction, Observable, of, shareReplay } from 'rxjs';
import { reuseUnchanged } from '../../data/structural-sharing';
import { KeptList, keptStateOf, withLatestAnswers } from './kept-list';
import { ListOptions } from './list-options';
import { PagedList } from './paged-list';
import { PagerState, STARTING } from './pager-state';
import { Page } from './pages';

/** Where a pager's pages come from. */
export interface PagerOptions<Item, Key, Query> {
  /** The first page's number or cursor. */
  first: Key;
  /** A search or a filter. Each value starts the list anew. */
  query?: Observable<Query>;
  load(key: Key, query: Query): Observable<Page<Item, Key>>;
  /** Give it `live()`, and the loaded pages are refetched after a write. */
  live?: MonoTypeOperatorFunction<unknown>;
  /** Identifies an item, so that one which an earlier page already has is left out. */
  key?: (item: Item) => unknown;
  /** Keeps the pages while nobody is subscribed, and shows them at once to the next subscriber. */
  keep?: boolean;
}

/** A paged list. Its methods do nothing while `state$` has no subscriber. */
export interface Pager<Item> {
  /** Shared. The first subscriber loads the first page, and the last to leave cancels. */
  readonly state$: Observable<PagerState<Item>>;
  /** Does nothing while a page is loading, or when there is no more. */
  loadMore(): void;
  /** Loads the page that failed. */
  retry(): void;
  /** Asks the server again from the first page, and shows the old items until it has come. */
  refresh(): void;
}

/**
 * Loads a list page by page, by numbers or by cursors.
 *
 * ```ts
 * createPager({
 *   first: 1,
 *   query: search$,
 *   load: (page, text) =>
 *     api.list(text, page).pipe(map(({ items, more }) => ({ items, next: more ? page + 1 : null }))),
 * });
 * ```
 */
export function createPager<Item, Key, Query = undefined>(
  options: PagerOptions<Item, Key, Query>,
): Pager<Item> {
  let list: PagedList<Item, Key> | undefined;
  let listQuery: Query;
  let kept: KeptList<Item, Key> | undefined;
  const optionsFor = (query: Query): ListOptions<Item, Key> => {
    const { first, live, key, keep } = options;
    return { first, live, key, keep, load: (page) => options.load(page, query) };
  };

  const state$ = new Observable<PagerState<Item>>((subscriber) => {
    subscriber.add(() => {
      if (list && options.keep) kept = list.kept();
      list?.close();
      list = undefined;
    });
    const show = (state: PagerState<Item>): void => {
      // Only the start can be shown twice in a row: before a late query, and for it.
      if (state !== shown) subscriber.next((shown = state));
    };
    let shown: PagerState<Item> | undefined;
    kept = kept?.pages.mayBeKept() ? withLatestAnswers(kept, optionsFor(listQuery)) : undefined;
    if (!kept) show(STARTING);

    const queries = (options.query ?? of(undefined as Query)).subscribe({
      next: (query) => {
        if (subscriber.closed) return;
        const isSameQuery = Object.is(reuseUnchanged(listQuery, query), listQuery);
        const resumed = isSameQuery && kept?.pages.mayBeKept() && kept;
        kept = undefined;
        listQuery = query;
        list?.close();
        list = new PagedList(optionsFor(query), show);
        if (resumed) list.resume(resumed);
        else list.start();
      },
      error: (error: unknown) => subscriber.error(error),
    });
    // The query is late, as after a debounce.
    if (!shown && kept) show(keptStateOf(kept));
    return queries;
  }).pipe(shareReplay({ bufferSize: 1, refCount: true }));

  return {
    state$,
    loadMore: () => list?.loadMore(),
    retry: () => list?.retry(),
    refresh: () => list?.refresh(),
  };
}
