import { defer, NEVER, noop, Subscription } from 'rxjs';
import { SharedAnswer, Sharing } from '../../chain/sharing';
import { NewCall, trackedBy } from '../../chain/tracker';
import { reuseUnchanged } from '../../data/structural-sharing';
import { trackCalls } from '../track-calls';
import { ListOptions } from './list-options';
import { PagerState } from './pager-state';
import { Page, Pages } from './pages';

/** What a list leaves for the pager's next subscriber. */
export interface KeptList<Item, Key> {
  readonly pages: Pages<Item, Key>;
  readonly items: readonly Item[];
  readonly skipsCaches: boolean;
  /** What a live list's pages were made from, where there is a cache. */
  readonly answers: ReadonlyMap<string, SharedAnswer> | undefined;
}

export function keptStateOf<Item, Key>({ pages, items }: KeptList<Item, Key>): PagerState<Item> {
  const hasMore = pages.next != null;
  return { items, hasMore, loading: false, error: null, empty: !items.length && !hasMore };
}

/** The list with what `@Updates` and other screens have changed since it was kept. It sends nothing. */
export function withLatestAnswers<Item, Key>(
  kept: KeptList<Item, Key>,
  { first, load, key }: ListOptions<Item, Key>,
): KeptList<Item, Key> {
  const { answers } = kept;
  if (!answers || ![...answers.values()].some((answer) => answer.hasChanged())) return kept;
  const sharing: Sharing = {
    causes: new Set(),
    life: Subscription.EMPTY,
    answers: new Map(),
    replay: { answers, origin: 'update' },
  };
  const began = ({ call }: NewCall): void => {
    call.screen = { isBackground: true, sharing, skipCaches: noop };
    call.forward = () => NEVER;
  };
  const loadAtOnce = (pageKey: Key): Page<Item, Key> | undefined => {
    let page: Page<Item, Key> | undefined;
    const pages = trackCalls(
      defer(() => load(pageKey)),
      { began },
    );
    trackedBy(undefined, () =>
      pages.subscribe({ next: (one) => (page = one), error: noop }),
    ).unsubscribe();
    return page;
  };

  const pages = kept.pages.reloaded(first, loadAtOnce);
  return pages
    ? { ...kept, pages, items: reuseUnchanged(kept.items, pages.items(key), false) }
    : kept;
}
