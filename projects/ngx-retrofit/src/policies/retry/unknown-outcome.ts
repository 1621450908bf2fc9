import { catchError, defer, finalize, tap } from 'rxjs';
import { CallContext, Events } from '../../chain/call';
import { Client } from '../../chain/client';
import { noteStep } from '../../chain/dev/steps';
import { Change, ClientListener } from '../../chain/listener';
import { ApiError, isApiError } from '../../errors/api-error';
import { hasStatus, isUnanswered } from '../../errors/classify';
import { isOffline } from '../../platform/online';

/** What a server says to a write that it has carried out before: gone, exists, or has changed. */
const REPEAT_STATUSES = [404, 409, 410, 412];

/**
 * Retries a write. If an attempt may have been carried out, a later 404 or 412 may be that
 * attempt's own doing. The call then fails with that attempt's error, which claims no outcome.
 */
export function retryWrite(
  send: () => Events,
  withRetries: (attempts: Events) => Events,
  call: CallContext,
  client: Client,
): Events {
  /** The error of the first attempt that may have been carried out. */
  let uncertain: ApiError | undefined;
  /** The latest attempt's change, if the listeners were told that nothing has changed. */
  let unannouncedChange: Change | undefined;
  const listener: ClientListener = {
    writeBegan(change) {
      if (change.call === call) unannouncedChange = change;
    },
    invalidated(change) {
      if (change === unannouncedChange) unannouncedChange = undefined;
    },
  };

  const attempt = defer(() => {
    const { forwarded } = call;
    const wasOffline = isOffline();
    const noteFailure = (error: unknown): void => {
      const hasLeft = call.forwarded > forwarded && !(wasOffline && isOffline());
      if (uncertain || !hasLeft || !mayHaveActed(error)) return;
      uncertain = error;
      client.listeners.add(listener);
    };
    return send().pipe(tap({ error: noteFailure }));
  });

  return withRetries(attempt).pipe(
    catchError((error: unknown) => {
      if (!uncertain || !refusesRepeat(error)) throw error;
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        noteStep(
          client,
          call,
          'An earlier attempt may have caused this answer, so its error stands',
        );
      }
      // A slow attempt may have been carried out after the refetch that its timeout started.
      const change = unannouncedChange;
      if (change) client.tell((other) => other.invalidated?.(change));
      throw uncertain;
    }),
    finalize(() => client.listeners.delete(listener)),
  );
}

/** A 4xx or a 503 turns a request away. Any other 5xx can come after the work was done. */
function mayHaveActed(error: unknown): error is ApiError {
  if (hasStatus(error)) return error.status >= 500 && error.status !== 503;
  return isUnanswered(error) || (isApiError(error) && error.kind === 'parse');
}

function refusesRepeat(error: unknown): boolean {
  if (!hasStatus(error)) return false;
  // Many back ends answer with 200, and put the status that they mean into the envelope's code.
  const status =
    error.kind === 'business' && error.status < 300 ? Number(error.code) : error.status;
  // WebDAV's answer for a folder that exists.
  return REPEAT_STATUSES.includes(status) || (status === 405 && error.method === 'MKCOL');
}
