import { CallContext } from '../call';
import { ChainPlan } from '../policy';

/** What it takes to make a call again. */
interface CallOrigin {
  readonly plan: ChainPlan;
  /** As it was before any screen wrapped it. */
  readonly forward: CallContext['forward'];
}

const ORIGINS = /* @__PURE__ */ new WeakMap<CallContext, CallOrigin>();

/** The inspector's own reads, which it does not list. */
export const QUIET_CALLS = /* @__PURE__ */ new WeakSet<CallContext>();

export function noteOrigin(call: CallContext, plan: ChainPlan): void {
  ORIGINS.set(call, { plan, forward: call.forward });
}

export function originOfCall(call: CallContext): CallOrigin {
  return ORIGINS.get(call)!;
}
