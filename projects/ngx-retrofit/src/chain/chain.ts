import { HttpRequest } from '@angular/common/http';
import { Observable, Subscriber } from 'rxjs';
import { CallContext, Events } from './call';
import { noteOrigin } from './dev/call-origins';
import { guard, Picker } from './guard';
import { ChainPlan } from './policy';
import { optionsOf, policyAt } from './settings';
import { STAGES } from './stages';
import { currentTracker } from './tracker';

/** How the calls of one Observable begin and end. */
export interface CallSource extends Pick<CallContext, 'open' | 'forward' | 'schema'> {
  /** Stands in for the request until the `request` stage has made it. */
  readonly outline: HttpRequest<unknown>;
  readonly pick?: Picker | undefined;
}

/** Starts a call for each subscriber, and emits its events or what is picked from them. */
export type Chain = (source: CallSource) => Observable<unknown>;

/** Joins the policies that are on for an endpoint, once for all its calls. */
export function buildChain(plan: ChainPlan): Chain {
  const { client, settings, readOnly = false } = plan;
  const send = STAGES.reduceRight((next, stage) => {
    const policy = policyAt(stage, settings);
    return policy?.wrap?.(next, optionsOf(policy, settings), plan) ?? next;
  }, toApp);

  return ({ outline, open, forward, schema, pick }) =>
    new Observable((subscriber) => {
      const call: CallContext = {
        id: client.nextNumber(),
        schema,
        readOnly,
        open,
        forward,
        forwarded: 0,
        place: outline,
        baseUrl: '',
        homeUrl: undefined,
        answer: undefined,
        auth: undefined,
        ownHeaders: undefined,
      };
      if (typeof ngDevMode === 'undefined' || ngDevMode) noteOrigin(call, plan);
      const start = (to: Subscriber<unknown>): void => {
        for (const listener of client.listeners) listener.callBegan?.(call);
        guard(to, () => send(outline, call), call, pick);
      };
      const tracker = currentTracker();
      if (tracker) tracker({ call, plan, outline, start }, subscriber);
      else start(subscriber);
    });
}

/** The end of every chain. */
function toApp(request: HttpRequest<unknown>, call: CallContext): Events {
  call.forwarded++;
  return call.forward(request);
}
