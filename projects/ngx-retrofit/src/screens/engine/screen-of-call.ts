import { CallContext } from '../../chain/call';
import { SharedAnswer } from '../../chain/sharing';
import { NewCall } from '../../chain/tracker';

/** What a live pager needs of the screen that runs its pages. */
export interface PagedScreen {
  /** Those that it shows, where there is a cache. */
  readonly answers: ReadonlyMap<string, SharedAnswer> | undefined;
  /** Takes a read that its source did not start: the next page. */
  adopt(newCall: NewCall): void;
}

/** The screen whose source made each call. */
export const SCREEN_OF_CALL = /* @__PURE__ */ new WeakMap<CallContext, PagedScreen>();
