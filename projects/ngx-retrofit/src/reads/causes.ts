import { CallContext } from '../chain/call';
import { Change } from '../chain/listener';

/**
 * The screens whose values led to a write, in direct response or by way of each other's writes.
 * Such a write invalidates none of them, or they would go round for ever.
 */
export type Causes = ReadonlySet<unknown>;

/** Stands among the causes for whatever led to another tab's write. */
const OTHER_TAB = {};

const CAUSES = /* @__PURE__ */ new WeakMap<CallContext, Causes>();

export function causesOf({ call, isFromOtherTab }: Change): Causes {
  return (call && CAUSES.get(call)) ?? new Set(isFromOtherTab ? [OTHER_TAB] : []);
}

/** A screen inside another's `switchMap` makes both of them causes. */
export function addCauses(call: CallContext, causes: Causes): void {
  CAUSES.set(call, new Set([...(CAUSES.get(call) ?? []), ...causes]));
}

/** Whether this tab wrote in response to a value that it refetched for another tab's write. */
export function isEcho(change: Change): boolean {
  return causesOf(change).has(OTHER_TAB);
}
