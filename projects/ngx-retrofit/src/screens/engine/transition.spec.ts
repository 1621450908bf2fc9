import { Command, ScreenEvent, State, transition } from './transition';

/** A state, an event, the next state, and the commands. */
type Row = [State, ScreenEvent, State, ...Command[]];

const written = { type: 'written' } as const;
const outside = { type: 'changedOutside' } as const;
const userLeft = { type: 'userLeft' } as const;
const signedIn = { type: 'signedIn' } as const;
const wanted = { type: 'wanted' } as const;
const due = { type: 'due' } as const;
const visible = { type: 'visible' } as const;
const focus = { type: 'visible', refetchesOnFocus: true } as const;
const completed = { type: 'completed' } as const;
const temporary = { type: 'failed', failure: 'temporary' } as const;
const final = { type: 'failed', failure: 'final' } as const;

const loading = { name: 'loading' } as const;
const idle = { name: 'idle' } as const;
const stale = { name: 'stale' } as const;
const refetching = { name: 'refetching' } as const;
const retrying = { name: 'retrying', failures: 2 } as const;
const toldToWait = { ...retrying, hasRetryAfter: true } as const;
const leaving = { name: 'leaving' } as const;
const signedOut = { name: 'signedOut' } as const;
const stopped = { name: 'stopped' } as const;
const restarted = { ...loading, wasRestarted: true } as const;

// prettier-ignore
const TABLE: Row[] = [
  [loading, completed, idle, 'awaitPoll'],
  [loading, final, idle, 'awaitPoll', 'showError'],
  [loading, { ...written, canRestart: true }, restarted, 'restart'],
  [restarted, { ...outside, canRestart: true }, { ...restarted, isStale: true }, 'withhold'],
  [loading, written, { ...loading, isStale: true }, 'withhold'],
  [restarted, { ...userLeft, canRestart: true }, restarted, 'restart'],
  [loading, userLeft, { ...loading, isStale: true }, 'discard'],
  [loading, wanted, { ...loading, isStale: true }],
  [{ ...loading, isStale: true }, completed, stale, 'awaitWrites'],
  [loading, { type: 'unrepeatable' }, stopped, 'stop'],
  [loading, { type: 'updated' }, loading],

  [idle, written, stale, 'awaitWrites'],
  [idle, outside, stale, 'awaitWrites'],
  [idle, wanted, stale, 'awaitWrites'],
  [idle, userLeft, stale, 'awaitWrites'],
  [idle, due, refetching, 'refetch'],
  [idle, { ...due, isHidden: true }, { name: 'overdue' }],
  [idle, visible, idle],
  [idle, focus, refetching, 'refetch'],
  [idle, { type: 'reload' }, refetching, 'abort', 'refetch'],
  [idle, { type: 'shared' }, idle, 'replay'],
  [{ name: 'overdue', failures: 1 }, visible, { ...refetching, failures: 1 }, 'refetch'],

  [stale, written, stale],
  [stale, outside, stale],
  [stale, { ...due, isHidden: true }, refetching, 'refetch'],
  [{ ...stale, wasAborted: true }, due, { ...refetching, wasAborted: true }, 'refetch'],
  [stale, { type: 'updated' }, stale, 'replay'],
  [stale, { type: 'shared' }, stale],
  [stale, { type: 'shared', isWhole: true }, idle, 'awaitPoll', 'replay'],

  [{ ...refetching, failures: 3, wasAborted: true }, completed, idle, 'awaitPoll'],
  [refetching, outside, { ...stale, wasAborted: true }, 'abort', 'awaitWrites'],
  [{ ...refetching, wasAborted: true }, outside, { ...refetching, wasAborted: true, isStale: true }],
  [{ ...refetching, wasAborted: true }, written, { ...stale, wasAborted: true }, 'abort', 'awaitWrites'],
  [{ ...refetching, wasAborted: true }, userLeft, stale, 'abort', 'awaitWrites'],
  [{ ...refetching, failures: 1 }, temporary, retrying, 'awaitRetry', 'showRefetchError'],
  [{ ...refetching, isStale: true }, temporary, { ...stale, failures: 1 }, 'awaitWrites', 'showRefetchError'],
  [{ ...refetching, failures: 1, isStale: true }, { ...temporary, hasRetryAfter: true }, toldToWait, 'awaitRetry', 'showRefetchError'],
  [refetching, { type: 'failed', failure: 'gone' }, leaving, 'awaitStable'],
  [refetching, { type: 'failed', failure: 'signedOut' }, signedOut, 'awaitSignIn'],
  [{ ...refetching, isStale: true }, final, stale, 'awaitWrites', 'showError'],
  [refetching, { type: 'shared', isWhole: true }, refetching],

  [retrying, due, { ...refetching, failures: 2 }, 'refetch'],
  [retrying, { ...due, isHidden: true }, { name: 'overdue', failures: 2 }],
  [retrying, wanted, { ...stale, failures: 2 }, 'awaitWrites'],
  [retrying, { type: 'shared', isWhole: true }, idle, 'awaitPoll', 'replay'],
  [toldToWait, outside, toldToWait],
  [toldToWait, focus, toldToWait],
  [toldToWait, written, { ...stale, failures: 2 }, 'awaitWrites'],

  [leaving, due, idle, 'awaitPoll', 'showError'],
  [leaving, outside, { ...leaving, isStale: true }],
  [{ ...leaving, isStale: true }, due, stale, 'awaitWrites', 'showError'],
  [leaving, written, stale, 'awaitWrites'],
  [leaving, { type: 'shared', isWhole: true }, leaving],

  [signedOut, written, signedOut],
  [signedOut, wanted, signedOut],
  [signedOut, focus, signedOut],
  [signedOut, signedIn, stale, 'awaitWrites'],

  [stopped, written, stopped],
  [stopped, userLeft, stopped],
  [stopped, final, stopped, 'showError'],
  [stopped, temporary, stopped, 'showRefetchError'],
  [stopped, { type: 'reload' }, stopped, 'abort', 'refetch'],
];

describe("a screen's next state", () => {
  for (const [state, event, ...expected] of TABLE) {
    it(`from ${JSON.stringify(state)} on ${JSON.stringify(event)} is ${expected[0].name}`, () => {
      // Through JSON, which leaves out the facts that are `undefined`.
      expect(JSON.parse(JSON.stringify(transition(state, event)))).toEqual(expected);
    });
  }
});
