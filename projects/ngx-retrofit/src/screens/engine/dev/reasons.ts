import { Subscription } from 'rxjs';
import { noteStep } from '../../../chain/dev/steps';
import { Change } from '../../../chain/listener';
import { ReadingScreen } from '../../../reads/client-reads';
import { ENDPOINT, errorAt } from '../../../request/endpoint';
import { SourceRun, WatchedRead } from '../source-run';
import { ScreenEvent, State, transition } from '../transition';
import { listScreen } from './open-screens';
import { ScreenNotes, notesOf } from './screen-notes';

// Tells the inspector why each read of a screen is made.

/** A run of a hundred different writes would otherwise name them all. */
const MAX_REASONS = 3;

/** Comes just before the event for that change. */
export function noteChange(screen: object, { call, isFromOtherTab }: Change): void {
  const write = call && (call.place.context.get(ENDPOINT)?.name ?? errorAt(call.place, '').where);
  const fromOutside = isFromOtherTab ? 'a change in another tab' : 'a call of invalidate()';
  notesOf(screen).lastChange = write ? `a write: ${write}` : fromOutside;
}

/** Keeps an event as a reason only if it leads to a refetch, and until that refetch begins. */
export function noteEvent(screen: object, state: State, event: ScreenEvent): void {
  const notes = notesOf(screen);
  const [next, ...commands] = transition(state, event);
  notes.isIdle = next.name === 'idle';
  if (event.type === 'failed' || event.type === 'completed')
    notes.hasFailed = event.type === 'failed';

  // The read under way is sent again in place, so no refetch comes of it.
  if (commands.includes('restart')) return;
  const isRefetchDue =
    next.name === 'stale' || next.name === 'overdue' || ('isStale' in next && next.isStale);
  const refetches = commands.includes('refetch');
  // A page that becomes visible is a reason only where it is what starts the refetch.
  const counts = refetches || (isRefetchDue && event.type !== 'visible');
  const reason = counts && reasonOf(event, state, notes);
  if (reason && notes.nextReasons.size < MAX_REASONS) notes.nextReasons.add(reason);

  if (refetches) notes.reasons = [...notes.nextReasons];
  // Another screen's answer may have made the refetch needless.
  if (refetches || notes.isIdle) notes.nextReasons.clear();
}

function reasonOf(event: ScreenEvent, state: State, notes: ScreenNotes): string | undefined {
  switch (event.type) {
    case 'written':
    case 'changedOutside':
      return notes.lastChange;
    case 'wanted':
      return reasonOfWanted(notes);
    case 'due':
      if (state.name === 'idle') return 'its polling time';
      return state.name === 'retrying' ? 'a temporary failure' : undefined;
    case 'visible':
      return 'the page became visible';
    case 'reload':
      return 'reload()';
    case 'userLeft':
      return 'a change of user';
    case 'signedIn':
      return 'a sign-in';
    default:
      return undefined;
  }
}

/** Three things send that one event, and the latest run shows which it was. */
function reasonOfWanted({ runs }: ScreenNotes): string {
  const run = [...runs].at(-1);
  if (run?.hasRecalled && !run.running.closed) return 'showing a remembered answer';
  const hasReplayFailed = run?.kind === 'replay' && run.running.closed && !run.hasEmitted;
  return hasReplayFailed ? 'failing on a shared or updated answer' : 'coming online';
}

/** Tells the inspector why a read runs, and lists its screen until `life` is closed. */
export function explainRead(
  screen: ReadingScreen,
  run: SourceRun<unknown>,
  { call, client }: WatchedRead,
  life: Subscription,
): void {
  listScreen(screen, run, client, life);
  // The cache says where a replay's answers come from.
  if (run.kind !== 'replay' || run.running.closed)
    noteStep(client, call, explanationOf(run, notesOf(screen)));
}

function explanationOf(run: SourceRun<unknown>, { reasons }: ScreenNotes): string {
  // Only a pager adds a read to a run that has ended.
  if (run.running.closed) return 'A pager reads its next page';
  if (run.kind === 'first') return 'A screen reads for the first time';
  return reasons.length
    ? `A screen refetches, after ${reasons.join(' and ')}`
    : 'A screen refetches';
}
