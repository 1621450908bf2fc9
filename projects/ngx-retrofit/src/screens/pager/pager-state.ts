import { ApiError } from '../../errors/api-error';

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
