// When a screen reads again. docs/internals.md has the same states as a table.

/** What the states of a refetch carry from one to the next, until a run has completed. */
interface Attempts {
  /** The temporary failures in a row. */
  readonly failures?: number;
  /** A change from outside has aborted a refetch, so the next one is left to finish. */
  readonly wasAborted?: boolean;
}

/**
 * - `loading`: the first run. Until it ends, nobody knows whether the source is safe to run again.
 * - `idle`: up to date, as far as anyone knows.
 * - `stale`: a refetch is wanted, and waits for a run of writes to end.
 * - `refetching`: the source runs again.
 * - `retrying`: the value stays through a temporary failure, until the back-off is over.
 * - `overdue`: a poll or a retry came due while the page was hidden.
 * - `leaving`: the user has deleted what is shown. The error waits, since the app may navigate.
 * - `signedOut`: the server has refused a read as nobody.
 * - `stopped`: the source must not run again. What it still emits is passed on.
 *
 * With `isStale`, another refetch follows as soon as the state is over.
 */
export type State = Attempts &
  (
    | { readonly name: 'loading'; readonly isStale?: boolean; readonly wasRestarted?: boolean }
    | { readonly name: 'refetching'; readonly isStale?: boolean }
    | { readonly name: 'leaving'; readonly isStale?: boolean }
    | { readonly name: 'retrying'; readonly hasRetryAfter?: boolean }
    | { readonly name: 'idle' | 'stale' | 'overdue' | 'signedOut' | 'stopped' }
  );

/** `gone` is a 404 or the like after this tab's own write. */
export type Failure = 'temporary' | 'gone' | 'signedOut' | 'final';

/** `canRestart` says that each read concerned is still under way, and so can be sent again alone. */
export type ScreenEvent =
  /** This tab's own write has ended, or `invalidate()` or another tab tells of a change. */
  | { readonly type: 'written' | 'changedOutside'; readonly canRestart?: boolean }
  /** The user has signed out, or has been replaced. */
  | { readonly type: 'userLeft'; readonly canRestart?: boolean }
  /** Nobody was signed in, and now somebody is. */
  | { readonly type: 'signedIn' }
  /** A refetch is worth having, but what is under way is not known to be stale. */
  | { readonly type: 'wanted' }
  /** The wait of this state is over. */
  | { readonly type: 'due'; readonly isHidden?: boolean }
  | { readonly type: 'visible'; readonly refetchesOnFocus?: boolean }
  | { readonly type: 'reload' }
  /** Another screen has a different answer. `isWhole` says that it has renewed all of this one's. */
  | { readonly type: 'shared'; readonly isWhole?: boolean }
  /** A write's `@Updates` has changed an answer. */
  | { readonly type: 'updated' }
  | { readonly type: 'completed' }
  | { readonly type: 'failed'; readonly failure: Failure; readonly hasRetryAfter?: boolean }
  /** The source has started a write, or has gone on after its last read. */
  | { readonly type: 'unrepeatable' };

export type Command =
  /** Subscribe to the source again, or leave the run under way. */
  | 'refetch'
  | 'abort'
  /** Send the reads concerned again, within the run under way. */
  | 'restart'
  /** Subscribe to the source again, with the answers that the cache has. */
  | 'replay'
  /** Keep the run's further values back: in case no newer one can come, or for good. */
  | 'withhold'
  | 'discard'
  /** Start the wait that ends with `due`, or with `signedIn`. */
  | 'awaitWrites'
  | 'awaitPoll'
  | 'awaitRetry'
  | 'awaitStable'
  | 'awaitSignIn'
  | 'showError'
  | 'showRefetchError'
  | 'stop';

/** The next state, and what to do on the way there. */
export type Transition = readonly [State, ...Command[]];

type Running = Extract<State, { name: 'loading' | 'refetching' }>;

export function transition(state: State, event: ScreenEvent): Transition {
  if (state.name === 'stopped') return whileStopped(state, event);
  if (event.type === 'reload') return [{ name: 'refetching' }, 'abort', 'refetch'];
  if (event.type === 'unrepeatable') return [{ name: 'stopped' }, 'stop'];
  return state.name === 'loading' || state.name === 'refetching'
    ? whileRunning(state, event)
    : whileWaiting(state, event);
}

function whileRunning(state: Running, event: ScreenEvent): Transition {
  const followedByRefetch = { ...state, isStale: true };
  switch (event.type) {
    case 'userLeft':
      if (state.name === 'refetching') return toStale({}, 'abort');
      return event.canRestart ? [state, 'restart'] : [followedByRefetch, 'discard'];
    case 'written':
    case 'changedOutside':
      if (state.name === 'loading') {
        return event.canRestart && !state.wasRestarted
          ? [{ ...state, wasRestarted: true }, 'restart']
          : [followedByRefetch, 'withhold'];
      }
      if (event.type === 'written') return toStale(state, 'abort');
      return state.wasAborted
        ? [followedByRefetch]
        : toStale({ ...state, wasAborted: true }, 'abort');
    case 'signedIn':
    case 'wanted':
      return [followedByRefetch];
    case 'completed':
      return afterRun(state);
    case 'failed':
      return afterFailure(state, event.failure, event.hasRetryAfter);
    default:
      return [state];
  }
}

function afterFailure(state: Running, failure: Failure, hasRetryAfter?: boolean): Transition {
  const failures = (state.failures ?? 0) + 1;
  switch (failure) {
    case 'temporary':
      return state.isStale && !hasRetryAfter
        ? [...toStale({ failures }), 'showRefetchError']
        : [{ name: 'retrying', failures, hasRetryAfter }, 'awaitRetry', 'showRefetchError'];
    case 'gone':
      return [{ name: 'leaving', isStale: state.isStale }, 'awaitStable'];
    case 'signedOut':
      return [{ name: 'signedOut' }, 'awaitSignIn'];
    case 'final':
      return [...afterRun(state), 'showError'];
  }
}

function whileWaiting(state: Exclude<State, Running>, event: ScreenEvent): Transition {
  if (event.type === 'userLeft' || event.type === 'signedIn') return toStale({});
  if (state.name === 'signedOut') return [state];
  if (event.type === 'written') return state.name === 'stale' ? [state] : toStale(state);

  const isWanted = event.type === 'changedOutside' || event.type === 'wanted';
  if (state.name === 'leaving') {
    if (event.type === 'due') return [...afterRun(state), 'showError'];
    return [isWanted ? { ...state, isStale: true } : state];
  }
  if (event.type === 'updated') return [state, 'replay'];
  if (event.type === 'shared') {
    if (event.isWhole) return [{ name: 'idle' }, 'awaitPoll', 'replay'];
    // Its other answers are from before a write, and its refetch is near.
    return state.name === 'stale' ? [state] : [state, 'replay'];
  }
  if (event.type === 'due') {
    const waitsForPage = event.isHidden && state.name !== 'stale';
    return waitsForPage ? [{ name: 'overdue', failures: state.failures }] : toRefetching(state);
  }
  // Only the user's own doing cuts short the pause that the server has asked for.
  if (state.name === 'retrying' && state.hasRetryAfter) return [state];
  if (isWanted) return state.name === 'stale' ? [state] : toStale(state);
  const isDue = event.type === 'visible' && (state.name === 'overdue' || event.refetchesOnFocus);
  return isDue ? toRefetching(state) : [state];
}

/** Only the app's own `reload()` runs the source again. */
function whileStopped(state: State, event: ScreenEvent): Transition {
  if (event.type === 'reload') return [state, 'abort', 'refetch'];
  if (event.type !== 'failed') return [state];
  return [state, event.failure === 'temporary' ? 'showRefetchError' : 'showError'];
}

function afterRun({ isStale }: { readonly isStale?: boolean }): Transition {
  return isStale ? toStale({}) : [{ name: 'idle' }, 'awaitPoll'];
}

function toStale({ failures, wasAborted }: Attempts, ...first: Command[]): Transition {
  return [{ name: 'stale', failures, wasAborted }, ...first, 'awaitWrites'];
}

function toRefetching({ failures, wasAborted }: Attempts): Transition {
  return [{ name: 'refetching', failures, wasAborted }, 'refetch'];
}
