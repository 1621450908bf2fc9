import { Change } from '../../chain/listener';
import { Causes, causesOf } from '../../reads/causes';
import { currentEmission, isPreviewed } from '../emission';

/** Why a screen refetches. The reasons that come while it waits are joined into one. */
export interface RefetchReason {
  readonly causes: Causes;
  /** Only the rules of a write's class call for it, so the answer may well be the same. */
  readonly isInferred?: boolean;
  /** This tab has written, and the server has accepted that. */
  readonly followsWrite?: boolean;
  /** The app has asked for it, so it shows activity and errors. */
  readonly isReload?: boolean;
  /** It only checks a remembered answer, so it may use the caches as a first read would. */
  readonly isRevalidation?: boolean;
}

/** Of a first run, a poll, and all else that no change led to. */
export const NO_CHANGE: RefetchReason = { causes: /* @__PURE__ */ new Set() };

export function reasonFor(change: Change, isInferred: boolean | undefined): RefetchReason {
  const { call, isFromOtherTab } = change;
  return {
    // `invalidate()` is no call, so only the moment tells that it responds to a value.
    causes: call || isFromOtherTab ? causesOf(change) : currentEmission().causes,
    // An optimistic update stays until a value comes, so there has to be one.
    isInferred: isInferred && !(call && isPreviewed(call)),
    followsWrite: !!call?.answer,
  };
}

export function joinReasons(a: RefetchReason | undefined, b: RefetchReason): RefetchReason {
  if (!a) return b;
  return {
    causes: new Set([...a.causes, ...b.causes]),
    isInferred: a.isInferred && b.isInferred,
    followsWrite: a.followsWrite || b.followsWrite,
    isReload: a.isReload || b.isReload,
    isRevalidation: a.isRevalidation && b.isRevalidation,
  };
}
