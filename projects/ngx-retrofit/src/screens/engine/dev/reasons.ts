import { Subscription } from 'rxjs';
import { CallContext } from '../../../chain/call';
import { Client } from '../../../chain/client';
import { noteStep } from '../../../chain/dev/steps';
import { Change, Holding } from '../../../chain/listener';
import { ReadingScreen } from '../../../reads/client-reads';
import { ENDPOINT, errorAt } from '../../../request/endpoint';
import { SourceRun } from '../source-run';

/** For the inspector: why each live read is to run again. */
const REASONS = /* @__PURE__ */ new WeakMap<object, string>();

export function noteReason(live: object, reason: string): void {
  REASONS.set(live, reason);
}

export function reasonOf({ call, isFromOtherTab }: Change): string {
  if (!call) return isFromOtherTab ? 'a change in another tab' : 'it was invalidated by hand';
  const endpoint = call.place.context.get(ENDPOINT);
  return `a write: ${endpoint?.name ?? errorAt(call.place, '').where}`;
}

const HOLDINGS = /* @__PURE__ */ new WeakMap<object, () => Holding>();

/** Tells the inspector why a read runs, and lists its screen until `life` is closed. */
export function explainRead(
  screen: ReadingScreen,
  run: SourceRun<unknown>,
  call: CallContext,
  client: Client,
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
  noteStep(client, call, reason ? `A live read runs again, after ${reason}` : 'A live read starts');
}
