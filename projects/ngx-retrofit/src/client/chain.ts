import { HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { Setting } from '../definition/records';
import * as Stage from '../definition/stages';
import { guard, Picker } from './guard';
import { invalidationPolicy } from './invalidation';
import { watchForMisreading } from './misreading-warning';
import { CallContext, layersOf, Policy, policyAt, Scope, Send, Watch, Watcher } from './policy';
import { watchForSilentUploads } from './progress-warning';
import { schemaPolicy } from './schema';
import { typedErrorsPolicy } from './typed-errors';

/** How the calls of one Observable begin and end. */
export interface CallSource extends Pick<CallContext, 'forward' | 'schema' | 'place'> {
  /** Notes the call's base URL and gives its request, or throws the refusal. */
  open(call: CallContext): HttpRequest<unknown>;
  readonly pick?: Picker | undefined;
}

/** Starts a call for each subscriber, and emits its events or what is picked from them. */
export type Chain = (source: CallSource) => Observable<unknown>;

/** Folds the stages that are on for an endpoint, once for all its calls. */
export function foldChain(scope: Scope): Chain {
  const { client } = scope;
  const settings: Setting[] = [
    { stage: Stage.SCHEMA, policy: schemaPolicy },
    { stage: Stage.INVALIDATION, policy: invalidationPolicy },
    { stage: Stage.TYPED_ERRORS, policy: typedErrorsPolicy },
    ...scope.settings,
  ];
  const watchers: Watch[] = [];
  let send: Send = (request, call) => {
    call.forwarded = true;
    return call.forward(request);
  };
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    send = watchForSilentUploads(watchForMisreading(send, client), scope);
  }

  for (let stage = Stage.TIMEOUT; stage; stage--) {
    const policy = policyAt(settings, stage);
    if (!policy) continue;
    const layers = layersOf(settings, stage);
    if (stage < Stage.CALL_INTERCEPTORS) watchers.push((policy as Watcher<unknown>)(layers, scope));
    else send = (policy as Policy<unknown>)(send, layers, scope);
  }

  const { renderTasks } = client;
  if (renderTasks) {
    watchers.push(
      (events) =>
        new Observable((subscriber) => {
          subscriber.add(renderTasks.add());
          return events.subscribe(subscriber);
        }),
    );
  }

  return ({ open, place, forward, schema, pick }) => {
    let events = new Observable((subscriber) => {
      const call: CallContext = {
        id: ++client.calls,
        schema,
        forward,
        place,
        forwarded: false,
        baseUrl: '',
        homeUrl: undefined,
        token: undefined,
      };
      guard(subscriber, () => send((call.place = open(call)), call), call, pick);
    });
    for (const watch of watchers) events = watch(events);
    return events;
  };
}
