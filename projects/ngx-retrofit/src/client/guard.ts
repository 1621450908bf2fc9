import { HttpEvent } from '@angular/common/http';
import { untracked } from '@angular/core';
import { concatMap, from, Observable, Subscriber } from 'rxjs';
import { isApiError } from '../errors/api-error';
import { toApiError } from '../errors/to-api-error';
import { errorAt } from '../request/endpoint';
import { CallContext, Events } from './policy';
import { relayTo } from './relay';

/** Whether Angular was asked for a service whose constructor is still running (NG0200). */
export function isCircularInjection(thrown: unknown): boolean {
  return (thrown as { code?: unknown } | null)?.code === -200 && !isApiError(thrown);
}

/** Goes on a microtask later, when the constructors that are running have returned. */
export function afterConstructors(send: () => Events): Events {
  return from(Promise.resolve()).pipe(concatMap(send));
}

/**
 * Subscribes to what `send` gives, outside any reactive context, and lets only an `ApiError` out.
 *
 * A service may start a call in its constructor while `token()` injects that same service. Such a
 * call has sent nothing yet, and starts again when the constructor has returned.
 */
export function guard(
  to: Subscriber<HttpEvent<unknown>>,
  send: () => Events,
  call: CallContext,
  mayRestart = true,
): void {
  const error = (thrown: unknown): Events => {
    if (mayRestart && !call.forwarded && isCircularInjection(thrown)) {
      return afterConstructors(() => new Observable((again) => guard(again, send, call, false)));
    }
    throw toApiError(thrown, errorAt(call.place, 'failed; see the cause'));
  };
  untracked(() => relayTo(to, send, { error }));
}
