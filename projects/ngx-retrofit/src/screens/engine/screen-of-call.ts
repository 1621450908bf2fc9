import { CallContext } from '../../chain/call';
import { NewCall } from '../../chain/tracker';

/** A screen that takes a read which its source did not start, such as a pager's next page. */
export interface AdoptingScreen {
  adopt(newCall: NewCall): void;
}

/** The screen whose source made each call. */
export const SCREEN_OF_CALL = /* @__PURE__ */ new WeakMap<CallContext, AdoptingScreen>();
