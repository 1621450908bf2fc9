import { Subscription } from 'rxjs';
import { noteStep } from '../../../chain/dev/steps';
import { Change, Holding } from '../../../chain/listener';
import { ReadingScreen } from '../../../reads/client-reads';
import { ENDPOINT, errorAt } from '../../../request/endpoint';
import { SourceRun, WatchedRead } from '../source-run';
import { ScreenEvent, State } from '../transition';

/** For the inspector: why each live read is to run again. */
const REASONS = /* @__PURE__ */ new WeakMap<object, string>();

export function noteChange(screen: object, { call, isFromOtherTab }: Change): void {
  const write = call && (call.place.context.get(ENDPOINT)?.name ?? errorAt(call.place, '').where);
  const fromOutside = isFromOtherTab ? 'a change in another tab' : 'a call of invalidate()';
  REASONS.set(screen, write ? `a write: ${write}` : fromOutside);
}

export function noteEvent(screen: object, state: State, event: ScreenEvent): void {
  const reasons: Record<string, string | undefined> = {
    wanted: state.name === 'loading' ? 'showing a remembered answer' : 'coming online',
    reload: 'reload()',
    visible: 'the page became visible',
    userLeft: 'a change of user',
    signedIn: 'a sign-in',
    due: { idle: 'its polling time', retrying: 'a temporary failure' }[state.name as string],
  };
  const reason = reasons[event.type];
  if (reason) REASONS.set(screen, reason);
}

const HOLDINGS = /* @__PURE__ */ new WeakMap<object, () => Holding>();

/** Tells the inspector why a read runs, and lists its screen until `life` is closed. */
export function explainRead(
  screen: ReadingScreen,
  run: SourceRun<unknown>,
  { call, client }: WatchedRead,
  life: Subscription,
): void {
  const reason = REASONS.get(screen);
  const since = Date.now();
  const open = client.shared(explainRead, () => {
    const screens = new Set<object>();
    client.listeners.add({ holdings: () => [...screens].map((one) => HOLDINGS.get(one)!()) });
    return screens;
  });
  if (!open.has(screen)) {
    open.add(screen);
    life.add(() => open.delete(screen));
  }
  HOLDINGS.set(screen, () => ({
    kind: 'live read',
    key: screen,
    urls: [...new Set(run.reads.map((read) => read.call.place.url))],
    since,
    invalidate: () =>
      screen.invalidate(
        { baseUrl: '' },
        run.reads.flatMap((read) => read.indexed ?? []),
      ),
  }));
  if (run.kind === 'replay') return;
  noteStep(
    client,
    call,
    reason ? `A screen refetches, after ${reason}` : 'A screen reads for the first time',
  );
}
