import { hasStatus, isTemporary } from '../../errors/classify';
import { retryAfter } from '../../errors/retry-after';
import { Failure, ScreenEvent } from './transition';

/** What is known of a screen when its run fails. */
export interface FailureFacts {
  /** The screen has a value, and a way to say or to mend that it is stale. */
  readonly mayKeepValue: boolean;
  readonly followsWrite: boolean | undefined;
  readonly isSignedOut: boolean;
}

/** Sorts an error for `transition`. */
export function failureEvent(error: unknown, facts: FailureFacts): ScreenEvent {
  return { type: 'failed', failure: failureOf(error, facts), hasRetryAfter: !!retryAfter(error) };
}

function failureOf(
  error: unknown,
  { mayKeepValue, followsWrite, isSignedOut }: FailureFacts,
): Failure {
  if (isSignedOut) return 'signedOut';
  if (!mayKeepValue) return 'final';
  if (isTemporary(error)) return 'temporary';
  const isGone =
    hasStatus(error) && (error.kind === 'business' || [404, 410].includes(error.status));
  return isGone && followsWrite ? 'gone' : 'final';
}
