import { CallContext } from '../../../chain/call';
import { Client } from '../../../chain/client';
import { noteStep } from '../../../chain/dev/steps';
import { Change, Holding } from '../../../chain/listener';
import { ENDPOINT, errorAt } from '../../../request/endpoint';

/** For the inspector: why each live read is to run again, and when it last did. By any key of its own. */
const REASONS = /* @__PURE__ */ new WeakMap<object, string>();
const READ_AT = /* @__PURE__ */ new WeakMap<object, number>();

export function noteReason(live: object, reason: string): void {
  REASONS.set(live, reason);
}

export function reasonOf({ call, isFromOtherTab }: Change): string {
  if (!call) return isFromOtherTab ? 'a change in another tab' : 'it was outdated by hand';
  const endpoint = call.place.context.get(ENDPOINT);
  return `a write: ${endpoint?.name ?? errorAt(call.place, '').where}`;
}

export function explainRead(live: object, client: Client, call: CallContext): void {
  const reason = REASONS.get(live);
  READ_AT.set(live, Date.now());
  noteStep(client, call, reason ? `A live read runs again, after ${reason}` : 'A live read starts');
}

export function holdingOf(
  live: object,
  reads: readonly { call: CallContext }[],
  outdate: () => void,
): Holding {
  const urls = [...new Set(reads.map(({ call }) => call.place.url))];
  return { kind: 'live read', key: live, urls, since: READ_AT.get(live)!, outdate };
}
