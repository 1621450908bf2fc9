import { MonoTypeOperatorFunction, Observable, of, shareReplay } from 'rxjs';
import { PagedList, PagerState, STARTING } from './paged-list';
import { Page } from './pages';

/** Where a pager's pages come from. */
export interface PagerOptions<Item, Key, Query> {
  /** The first page's number or cursor. */
  first: Key;
  /** A search or a filter. Each value starts the list anew. */
  query?: Observable<Query>;
  load(key: Key, query: Query): Observable<Page<Item, Key>>;
  /** Give it `live()`, and the loaded pages are read again after a write. */
  live?: MonoTypeOperatorFunction<unknown>;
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

  const state$ = new Observable<PagerState<Item>>((subscriber) => {
    subscriber.add(() => {
      list?.close();
      list = undefined;
    });
    const show = (state: PagerState<Item>): void => {
      // Only the start can be shown twice in a row: before a late query, and for it.
      if (state !== shown) subscriber.next((shown = state));
    };
    let shown: PagerState<Item> | undefined;
    show(STARTING);

    return (options.query ?? of(undefined as Query)).subscribe({
      next: (query) => {
        if (subscriber.closed) return;
        list?.close();
        list = new PagedList(options.first, (key) => options.load(key, query), show, options.live);
        list.start();
      },
      error: (error: unknown) => subscriber.error(error),
    });
  }).pipe(shareReplay({ bufferSize: 1, refCount: true }));

  return {
    state$,
    loadMore: () => list?.loadMore(),
    retry: () => list?.retry(),
    refresh: () => list?.refresh(),
  };
}
