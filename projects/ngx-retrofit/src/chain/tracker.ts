import { HttpRequest } from '@angular/common/http';
import { Subscriber } from 'rxjs';
import { CallContext } from './call';
import { ChainPlan } from './policy';

/** A call that is about to begin. */
export interface NewCall {
  readonly call: CallContext;
  readonly plan: ChainPlan;
  readonly outline: HttpRequest<unknown>;
  start: (to: Subscriber<unknown>) => void;
}

/** Takes over the calls that an Observable starts, without having to know how it is made. */
export type Tracker = (newCall: NewCall, to: Subscriber<unknown>) => void;

// Set only while some code runs synchronously, the way `inject()` finds its injector.
let current: Tracker | undefined;

export function currentTracker(): Tracker | undefined {
  return current;
}

/** Gives the calls that `action` starts to `tracker`, or to nobody. */
export function trackedBy<T>(tracker: Tracker | undefined, action: () => T): T {
  const outer = current;
  current = tracker;
  try {
    return action();
  } finally {
    current = outer;
  }
}
