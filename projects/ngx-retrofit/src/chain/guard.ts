import { HttpEvent, HttpEventType, HttpResponse } from '@angular/common/http';
import { untracked } from '@angular/core';
import { concatMap, from, Observable, Subscriber } from 'rxjs';
import { isApiError } from '../errors/api-error';
import { toApiError } from '../errors/to-api-error';
import { errorAt } from '../request/endpoint';
import { CallContext, Events, Send } from './call';
import { warnOfMissingGlobal } from './dev/missing-global-warning';
import { relayTo } from './relay';
import { currentTracker, trackedBy } from './tracker';

/** Takes from an answer what an adapter emits, in place of the call's events. */
export type Picker = (response: HttpResponse<unknown>) => unknown;

/** An error that is to reach the subscriber as it is, though it is no `ApiError`. */
export class Verbatim {
  constructor(readonly error: unknown) {}
}

/** Whether Angular was asked for a service whose constructor is still running (NG0200). */
export function isCircularInjection(thrown: unknown): boolean {
  return (thrown as { code?: unknown } | null)?.code === -200 && !isApiError(thrown);
}

/** Goes on a microtask later, when the constructors that are running have returned. */
export function afterConstructors<T>(send: () => Observable<T>): Observable<T> {
  const tracker = currentTracker();
  const later = new Observable<T>((to) => trackedBy(tracker, () => send().subscribe(to)));
  return from(Promise.resolve()).pipe(concatMap(() => later));
}

/**
 * Subscribes to what `send` gives, outside any reactive context, and lets only an `ApiError` out.
 *
 * A service may start a call in its constructor while `token()` injects that same service. Such a
 * call has sent nothing yet, and starts again when the constructor has returned.
 */
export function guard(
  to: Subscriber<unknown>,
  send: () => Events,
  call: CallContext,
  pick?: Picker,
  mayRestart = true,
): void {
  const error = (thrown: unknown): Observable<unknown> => {
    if (thrown instanceof Verbatim) throw thrown.error;
    if (mayRestart && !call.forwarded && isCircularInjection(thrown)) {
      return afterConstructors(
        () => new Observable((again) => guard(again, send, call, pick, false)),
      );
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfMissingGlobal(thrown, call);
    throw toApiError(thrown, {
      ...errorAt(call.place, 'failed; see the cause'),
      response: call.answer,
    });
  };
  const next =
    pick &&
    ((event: HttpEvent<unknown>) => event.type === HttpEventType.Response && to.next(pick(event)));
  untracked(() => relayTo(to, send, { next, error }));
}

/** The rest of a chain, for a policy that must see nothing but `ApiError`s from it. */
export function guarded(next: Send): Send {
  return (request, call) => new Observable((to) => guard(to, () => next(request, call), call));
}
