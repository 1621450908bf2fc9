import { HttpEvent } from '@angular/common/http';
import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { toApiError } from '../errors/to-api-error';
import { errorAt, Place } from '../request/endpoint';
import { Events } from './policy';

/** Whether Angular was asked for a service whose constructor is still running (NG0200). */
export function isCircularInjection(thrown: unknown): boolean {
  return thrown instanceof Error && 'code' in thrown && thrown.code === -200;
}

/**
 * Calls `send` for each subscriber, and lets only an `ApiError` out.
 *
 * A service may start a call in its constructor while `token()` injects that same service. Such a
 * call has sent nothing yet, and starts again when the constructor has returned.
 */
export function guard(send: () => Events, locate: () => Place): Events {
  return new Observable<HttpEvent<unknown>>((subscriber) => {
    let mayRestart = true;

    const fail = (thrown: unknown): void => {
      if (!mayRestart || !isCircularInjection(thrown)) {
        return subscriber.error(toApiError(thrown, errorAt(locate(), 'failed; see the cause')));
      }
      mayRestart = false;
      void Promise.resolve().then(() => subscriber.closed || start());
    };

    const start = (): void => {
      try {
        const subscription = send().subscribe({
          next: (event) => {
            mayRestart = false;
            subscriber.next(event);
          },
          error: fail,
          complete: () => subscriber.complete(),
        });
        subscriber.add(subscription);
      } catch (thrown) {
        fail(thrown);
      }
    };

    untracked(start);
  });
}
