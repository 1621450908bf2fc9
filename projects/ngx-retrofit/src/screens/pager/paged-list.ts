import { defer, MonoTypeOperatorFunction, Observable, of, Subscription, switchMap } from 'rxjs';
import { NewCall } from '../../chain/tracker';
import { ApiError } from '../../errors/api-error';
import { CacheBypass } from '../cache-bypass';
import { redraw } from '../emission';
import { toResult } from '../operators';
import { trackCalls } from '../track-calls';

/** One page of a list. */
export interface Page<Item, Key> {
  readonly items: readonly Item[];
  /** The next page's number or cursor. `null` or absent on the last page. */
  readonly next?: Key | null;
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

export const STARTING: PagerState<never> = {
  items: [],
  loading: true,
  error: null,
  hasMore: false,
  empty: false,
};

/** The pages so far, as one. */
interface Pages<Item, Key> extends Page<Item, Key> {
  readonly count: number;
}

const NO_PAGES = { items: [], count: 0 };

/** The pages of one query. */
export class PagedList<Item, Key> {
  private state: PagerState<Item> = STARTING;
  private shown: Pages<Item, Key> = NO_PAGES;
  /** How many pages have been asked for. */
  private wanted = 1;
  private repeat?: () => void;
  /** Reads from the first page on. Where the list is live, it stays and does so again. */
  private head = Subscription.EMPTY;
  /** Reads one page more. */
  private tail = Subscription.EMPTY;
  private readonly bypass = new CacheBypass();
  /** After a refresh, a later page from a cache would not fit those before it. */
  private wasRefreshed = false;

  constructor(
    private readonly first: Key,
    private readonly load: (key: Key) => Observable<Page<Item, Key>>,
    private readonly show: (state: PagerState<Item>) => void,
    private readonly live: MonoTypeOperatorFunction<unknown> | undefined,
  ) {}

  start(): void {
    this.cancel();
    const pages = this.pagesAfter(NO_PAGES, this.first);
    const kept = (this.live?.(pages) ?? pages) as typeof pages;
    this.follow(kept, (this.head = new Subscription()), () => this.start());
  }

  refresh(): void {
    this.wasRefreshed = true;
    this.wanted = 1;
    this.start();
  }

  loadMore(): void {
    const { state, shown } = this;
    if (state.error) return this.retry();
    if (state.loading || shown.next == null) return;
    const pages = this.pagesAfter(shown, shown.next);
    const fetch = (): void => {
      this.tail.unsubscribe();
      if (!this.live) this.head.unsubscribe();
      this.follow(pages, (this.tail = new Subscription()), fetch);
    };
    this.wanted = shown.count + 1;
    fetch();
  }

  retry(): void {
    if (this.state.error) this.repeat?.();
  }

  cancel(): void {
    this.head.unsubscribe();
    this.tail.unsubscribe();
  }

  /** Reads page after page until there are as many as are wanted, each by the key of the last. */
  private pagesAfter(before: Pages<Item, Key>, key: Key): Observable<Pages<Item, Key>> {
    const began = (newCall: NewCall): void => void this.bypass.prepare(newCall, this.wasRefreshed);
    return trackCalls(
      defer(() => this.load(key)),
      { began },
    ).pipe(
      switchMap(({ items, next }) => {
        const pages = { items: [...before.items, ...items], next, count: before.count + 1 };
        return next != null && pages.count < this.wanted ? this.pagesAfter(pages, next) : of(pages);
      }),
    );
  }

  /** `request` is in place before anything is shown, since a subscriber may ask for more at once. */
  private follow(
    pages: Observable<Pages<Item, Key>>,
    request: Subscription,
    repeat: () => void,
  ): void {
    this.update(
      this.state.loading ? this.state : { ...this.state, loading: true, error: null, empty: false },
    );
    if (request.closed) return;
    request.add(
      pages.pipe(toResult()).subscribe({
        // Pages may come twice: stale and then fresh, or again after a write.
        next: (result) => {
          if (request.closed) return;
          if (request === this.head) this.tail.unsubscribe();
          if (result.ok) return this.showPages(result.value, request === this.head);
          this.repeat = repeat;
          this.update({ ...this.state, loading: false, error: result.error });
        },
        complete: () => {
          if (!request.closed && this.state.loading) this.update({ ...this.state, loading: false });
        },
      }),
    );
  }

  private showPages(pages: Pages<Item, Key>, isAllNew: boolean): void {
    const { items, next, count } = (this.shown = pages);
    const hasMore = next != null;
    this.wanted = count;
    const empty = !items.length && !hasMore;
    this.update({ items, loading: false, error: null, hasMore, empty }, isAllNew);
  }

  /** A state that carries old items over must not end the preview of a write to one of them. */
  private update(state: PagerState<Item>, isAllNew = false): void {
    this.state = state;
    if (isAllNew) this.show(state);
    else redraw(() => this.show(state));
  }
}
