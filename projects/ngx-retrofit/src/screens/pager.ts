import { defer, map, Observable, of, shareReplay, Subscription } from 'rxjs';
import { ApiError } from '../errors/api-error';
import { toResult } from './operators';
import { Rereads } from './rereads';
import { trackCalls } from './track-calls';

/** One page of a list. */
export interface Page<Item, Key> {
  readonly items: readonly Item[];
  /** The next page's number or cursor. `null` or absent on the last page. */
  readonly next?: Key | null;
}

/** Where a pager's pages come from. */
export interface PagerOptions<Item, Key, Query> {
  /** The first page's number or cursor. */
  first: Key;
  /** A search or a filter. Each value starts the list anew. */
  query?: Observable<Query>;
  load(key: Key, query: Query): Observable<Page<Item, Key>>;
}

/** All that a template needs to show a paged list. */
export interface PagerState<Item> {
  readonly items: readonly Item[];
  readonly loading: boolean;
  /** Why the latest page failed. The items before it are still there. */
  readonly error: ApiError | null;
  readonly hasMore: boolean;
  /** The list has loaded, and has nothing in it. */
  readonly empty: boolean;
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

const STARTING: PagerState<never> = {
  items: [],
  loading: true,
  error: null,
  hasMore: false,
  empty: false,
};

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
      list?.cancel();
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
        list?.cancel();
        list = new PagedList(options.first, (key) => options.load(key, query), show);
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

/** The pages of one query. */
class PagedList<Item, Key> {
  private state: PagerState<Item> = STARTING;
  private next: Key | null | undefined;
  private repeat?: () => void;
  private request = Subscription.EMPTY;
  private readonly rereads = new Rereads();
  /** After a refresh, a later page from a cache would not fit those before it. */
  private wasRefreshed = false;

  constructor(
    private readonly first: Key,
    private readonly load: (key: Key) => Observable<Page<Item, Key>>,
    private readonly show: (state: PagerState<Item>) => void,
  ) {}

  start(): void {
    this.fetch(this.first, []);
  }

  refresh(): void {
    this.wasRefreshed = true;
    this.start();
  }

  loadMore(): void {
    if (this.state.error) this.retry();
    else if (!this.state.loading && this.next != null) this.fetch(this.next, this.state.items);
  }

  retry(): void {
    if (this.state.error) this.repeat?.();
  }

  cancel(): void {
    this.request.unsubscribe();
  }

  private fetch(key: Key, before: readonly Item[]): void {
    this.cancel();
    // In place before anything is shown, since a subscriber may ask for another page at once.
    const request = (this.request = new Subscription());
    this.repeat = () => this.fetch(key, before);
    this.update(
      this.state.loading ? this.state : { ...this.state, loading: true, error: null, empty: false },
    );
    if (request.closed) return;

    const pages = trackCalls(
      defer(() => this.load(key)),
      { began: (newCall) => this.rereads.prepare(newCall, this.wasRefreshed) },
    ).pipe(
      // Inside `toResult`, so that a malformed page is an error like any other.
      map(({ items, next }) => ({ items: [...before, ...items], next })),
      toResult(),
    );
    request.add(
      pages.subscribe({
        // A page may come twice, stale and then fresh.
        next: (result) => {
          if (request.closed) return;
          if (!result.ok)
            return this.update({ ...this.state, loading: false, error: result.error });
          const { items, next } = result.value;
          const hasMore = (this.next = next) != null;
          this.update({
            items,
            loading: false,
            error: null,
            hasMore,
            empty: !items.length && !hasMore,
          });
        },
        complete: () => {
          if (!request.closed && this.state.loading) this.update({ ...this.state, loading: false });
        },
      }),
    );
  }

  private update(state: PagerState<Item>): void {
    this.show((this.state = state));
  }
}
