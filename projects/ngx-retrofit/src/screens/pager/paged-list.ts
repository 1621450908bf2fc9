import {
  catchError,
  concat,
  defer,
  map,
  MonoTypeOperatorFunction,
  Observable,
  of,
  Subscription,
  switchMap,
  throwError,
} from 'rxjs';
import { NewCall } from '../../chain/tracker';
import { reuseUnchanged } from '../../data/structural-sharing';
import { ApiError } from '../../errors/api-error';
import { isTemporary } from '../../errors/classify';
import { toApiError } from '../../errors/to-api-error';
import { CacheBypass } from '../cache-bypass';
import { emitAs } from '../emission';
import { ScreenSignIn } from '../engine/screen-sign-in';
import { toResult } from '../operators';
import { trackCalls } from '../track-calls';
import { Page, Pages } from './pages';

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

/** The pages of one query. */
export class PagedList<Item, Key> {
  private state: PagerState<Item> = STARTING;
  private shown = new Pages<Item, Key>();
  /** How many pages have been asked for. */
  private wanted = 1;
  /** What `state.error` is about: the pages from the first on, or the one after those shown. */
  private failed: 'head' | 'tail' | undefined;
  /** Reads from the first page on. Where the list is live, it stays and does so again. */
  private head = Subscription.EMPTY;
  /** Reads one page more. */
  private tail = Subscription.EMPTY;
  private readonly bypass = new CacheBypass();
  /** After a refresh or a refetch, a later page from a cache would not fit those before it. */
  private skipsCaches = false;
  private readonly life = new Subscription(() => this.stopReading());
  private readonly signIn = new ScreenSignIn(
    this.life,
    (hasUserLeft) => hasUserLeft && this.forget(),
  );

  constructor(
    private readonly first: Key,
    private readonly load: (key: Key) => Observable<Page<Item, Key>>,
    private readonly show: (state: PagerState<Item>) => void,
    private readonly live: MonoTypeOperatorFunction<unknown> | undefined,
  ) {}

  start(): void {
    this.stopReading();
    let runs = 0;
    const pages = defer(() => {
      this.skipsCaches ||= runs++ > 0;
      return this.pagesAfter(new Pages(), this.first);
    });
    this.follow((this.live?.(pages) ?? pages) as typeof pages, (this.head = new Subscription()));
  }

  refresh(): void {
    this.skipsCaches = true;
    this.wanted = 1;
    this.start();
  }

  loadMore(): void {
    if (this.state.error) this.retry();
    else if (!this.state.loading) this.loadNext();
  }

  retry(): void {
    if (!this.state.error) return;
    if (this.failed === 'head') this.start();
    else this.loadNext();
  }

  close(): void {
    this.life.unsubscribe();
  }

  private stopReading(): void {
    this.head.unsubscribe();
    this.tail.unsubscribe();
  }

  private loadNext(): void {
    const { shown } = this;
    if (shown.next == null) return;
    this.wanted = shown.count + 1;
    this.tail.unsubscribe();
    if (!this.live) this.head.unsubscribe();
    this.follow(this.pagesAfter(shown, shown.next), (this.tail = new Subscription()));
  }

  /** The items were read for a user who has left. `live()` refetches the first page for the next. */
  private forget(): void {
    this.tail.unsubscribe();
    this.shown = new Pages();
    this.wanted = 1;
    this.update(this.failed === 'head' ? { ...this.state, items: [], hasMore: false } : STARTING);
  }

  /** Reads page after page until there are as many as are wanted, each by the key of the last. */
  private pagesAfter(before: Pages<Item, Key>, key: Key): Observable<Pages<Item, Key>> {
    const page = trackCalls(
      defer(() => this.load(key)),
      { began: (newCall) => this.prepare(newCall) },
    );
    return page.pipe(
      map((loaded) => before.with(loaded)),
      catchError((error: unknown) => this.afterFailedPage(before, error)),
      switchMap((pages) => {
        const { next, count, isWhole } = pages;
        return isWhole && next != null && count < this.wanted
          ? this.pagesAfter(pages, next)
          : of(pages);
      }),
    );
  }

  private prepare(newCall: NewCall): void {
    const { client } = newCall.plan;
    this.bypass.prepare(newCall, this.skipsCaches);
    if (this.live && !client.isServer) this.signIn.follow(client);
  }

  /** A page that fails must not keep those before it from following writes. */
  private afterFailedPage(before: Pages<Item, Key>, error: unknown): Observable<Pages<Item, Key>> {
    const failure = toApiError(error, { message: 'An Observable failed; see the cause' });
    if (!this.live || !before.count || failure.kind === 'expired') throw error;
    if (before.count >= this.shown.count || !isTemporary(failure))
      return of(before.endingIn(failure));
    // `live()` tries again. Until then, the later pages stay as they are.
    return concat(
      of(before.followedBy(this.shown)),
      throwError(() => error),
    );
  }

  /** `request` is in place before anything is shown, since a subscriber may ask for more at once. */
  private follow(pages: Observable<Pages<Item, Key>>, request: Subscription): void {
    const part = request === this.head ? 'head' : 'tail';
    this.failed = undefined;
    this.update(
      this.state.loading ? this.state : { ...this.state, loading: true, error: null, empty: false },
    );
    if (request.closed) return;
    request.add(
      pages.pipe(toResult()).subscribe({
        // Pages may come twice: stale and then fresh, or again after a write.
        next: (result) => {
          if (part === 'tail') this.signIn.look();
          if (request.closed) return;
          if (part === 'head') this.tail.unsubscribe();
          if (result.ok) return this.showPages(result.value, part === 'head');
          this.failed = part;
          this.update({ ...this.state, loading: false, error: result.error });
        },
        complete: () => {
          if (!request.closed && this.state.loading) this.update({ ...this.state, loading: false });
        },
      }),
    );
  }

  private showPages(pages: Pages<Item, Key>, isFromFirst: boolean): void {
    const { next, count, failure, isWhole } = (this.shown = pages);
    const hasMore = next != null;
    // A refetch of the pages before it says nothing new about the page that failed.
    const error = failure ?? (this.failed === 'tail' && hasMore ? this.state.error : null);
    const all = pages.items();
    const items = this.live ? reuseUnchanged(this.state.items, all, false) : all;
    this.wanted = count;
    this.failed = error ? 'tail' : undefined;
    const empty = !items.length && !hasMore;
    this.update(
      { items, loading: false, error, hasMore, empty },
      isFromFirst && (isWhole || !!failure),
    );
  }

  /** A state that carries old items over must not end the preview of a write to one of them. */
  private update(state: PagerState<Item>, isAllNew = false): void {
    this.state = state;
    emitAs({ isRepeat: !isAllNew }, () => this.show(state));
  }
}
