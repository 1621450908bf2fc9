import { CallContext } from '../../chain/call';
import { Change } from '../../chain/listener';
import { NewCall } from '../../chain/tracker';
import { tracking } from '../track-calls';

/**
 * The live reads whose values led to a write, in direct response or by way of each other's writes.
 * Such a write outdates none of them, or they would go round for ever.
 */
export type Causes = ReadonlySet<unknown>;

/** Stands among the causes for whatever led to another tab's write. */
const OTHER_TAB = {};

const CAUSES = /* @__PURE__ */ new WeakMap<CallContext, Causes>();

export function causesOf({ call, isFromOtherTab }: Change): Causes {
  return (call && CAUSES.get(call)) ?? new Set(isFromOtherTab ? [OTHER_TAB] : []);
}

/** Runs `emit`, and notes the causes of each call that starts in direct response. */
export function causing(causes: Causes, emit: () => void): void {
  const began = ({ call }: NewCall): void => {
    CAUSES.set(call, causes);
    call.isEcho = causes.has(OTHER_TAB);
  };
  tracking({ began })(emit);
}
