/**
 * - `loading`: the source runs for the first time. Until it completes, nobody knows whether it is
 *   safe to run again, so it is never aborted.
 * - `idle`: the screen is up to date, as far as anyone knows.
 * - `stale`: a refetch is wanted, and waits for a run of writes to end.
 * - `refetching`: the source runs again.
 * - `overdue`: a poll came due while the page was hidden.
 * - `stopped`: the source must not run again. What it still emits is passed on.
 *
 * `isStale` says that a refetch is to follow the run under way.
 */
export type State =
  | { readonly name: 'loading'; readonly isStale?: boolean; readonly wasRestarted?: boolean }
  | { readonly name: 'refetching'; readonly isStale?: boolean }
  | { readonly name: 'idle' | 'stale' | 'overdue' | 'stopped' };

export type ScreenEvent =
  /** `canRestart` says that each stale read is still under way. */
  | { readonly type: 'invalidated'; readonly canRestart?: boolean }
  /** A refetch is worth having, but what is under way is not known to be stale. */
  | { readonly type: 'wanted' }
  /** The wait of this state is over. */
  | { readonly type: 'due'; readonly isHidden?: boolean }
  | { readonly type: 'visible'; readonly refetchesOnFocus?: boolean }
  | { readonly type: 'completed' }
  | { readonly type: 'failed'; readonly failure: 'temporary' | 'final' }
  | { readonly type: 'unrepeatable' };

/**
 * - `refetch`, `abort`: subscribe to the source again, or leave the run under way.
 * - `restart`: send the stale reads again, within the run under way.
 * - `withhold`: show no further value of the run under way.
 * - `awaitWrites`, `awaitPoll`: start the wait that ends with `due`.
 */
export type Command =
  'refetch' | 'abort' | 'restart' | 'withhold' | 'awaitWrites' | 'awaitPoll' | 'showError' | 'stop';

/** The next state, and what to do on the way there. */
export type Transition = readonly [State, ...Command[]];

type Running = Extract<State, { name: 'loading' | 'refetching' }>;

const STALE: Transition = [{ name: 'stale' }, 'awaitWrites'];
const REFETCH: Transition = [{ name: 'refetching' }, 'refetch'];

export function transition(state: State, event: ScreenEvent): Transition {
  if (state.name === 'stopped') return event.type === 'failed' ? [state, 'showError'] : [state];
  if (event.type === 'unrepeatable') return [{ name: 'stopped' }, 'stop'];
  if (state.name === 'loading' || state.name === 'refetching') return whileRunning(state, event);

  switch (event.type) {
    case 'invalidated':
    case 'wanted':
      return state.name === 'stale' ? [state] : STALE;
    case 'due':
      return event.isHidden && state.name !== 'stale' ? [{ name: 'overdue' }] : REFETCH;
    case 'visible':
      return state.name === 'overdue' || event.refetchesOnFocus ? REFETCH : [state];
    default:
      return [state];
  }
}

function whileRunning(state: Running, event: ScreenEvent): Transition {
  const afterRun: Transition = state.isStale ? STALE : [{ name: 'idle' }, 'awaitPoll'];
  switch (event.type) {
    case 'invalidated':
      if (state.name === 'refetching') return [{ name: 'stale' }, 'abort', 'awaitWrites'];
      return event.canRestart && !state.wasRestarted
        ? [{ ...state, wasRestarted: true }, 'restart']
        : [{ ...state, isStale: true }, 'withhold'];
    case 'wanted':
      return [{ ...state, isStale: true }];
    case 'completed':
      return afterRun;
    case 'failed':
      return event.failure === 'final' ? [...afterRun, 'showError'] : afterRun;
    default:
      return [state];
  }
}
