import { catchError, concatMap, defer, from } from 'rxjs';
import { isApiError } from '../errors/api-error';
import { toApiError } from '../errors/to-api-error';
import { errorAt } from '../request/endpoint';
import { CallContext, Events } from './policy';

/** Whether Angular was asked for a service whose constructor is still running (NG0200). */
export function isCircularInjection(thrown: unknown): boolean {
  return (thrown as { code?: unknown } | null)?.code === -200 && !isApiError(thrown);
}

/** Goes on a microtask later, when the constructors that are running have returned. */
export function afterConstructors(send: () => Events): Events {
  return from(Promise.resolve()).pipe(concatMap(send));
}

/**
 * Calls `send`, and lets only an `ApiError` out.
 *
 * A service may start a call in its constructor while `token()` injects that same service. Such a
 * call has sent nothing yet, and starts again when the constructor has returned.
 */
export function guard(send: () => Events, call: CallContext, mayRestart = true): Events {
  return defer(send).pipe(
    catchError((thrown: unknown) => {
      if (mayRestart && !call.forwarded && isCircularInjection(thrown)) {
        return afterConstructors(() => guard(send, call, false));
      }
      throw toApiError(thrown, errorAt(call.place, 'failed; see the cause'));
    }),
  );
}
