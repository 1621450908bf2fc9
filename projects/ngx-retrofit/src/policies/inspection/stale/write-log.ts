import { CallContext } from '../../../chain/call';
import { Client } from '../../../chain/client';
import { CallStep, Change } from '../../../chain/listener';
import { ApiError } from '../../../errors/api-error';
import { hasStatus } from '../../../errors/classify';
import { setRecent } from '../recent-map';

const MAX_WRITES = 50;

/** A write that may have changed something on the server. */
export interface LoggedWrite {
  readonly change: Change;
  readonly startedAt: number;
  /** It began during a check, so an interceptor may have made it in response to the check's reads. */
  readonly isDuringCheck: boolean;
  /** From `Client.nextNumber`. `Infinity` while it is under way. */
  endedAt: number;
  /** The server accepted it while the switch was on. Only such a write leads to a finding. */
  isWatched: boolean;
}

/** A client's latest writes, without those that the server has refused. */
export class WriteLog {
  private readonly writes = new Map<CallContext, LoggedWrite>();

  constructor(private readonly client: Client) {}

  began(change: Change, isDuringCheck: boolean): void {
    const startedAt = Date.now();
    const write = { change, startedAt, isDuringCheck, endedAt: Infinity, isWatched: false };
    setRecent(this.writes, change.call!, write, MAX_WRITES);
  }

  ended({ call }: Change): void {
    const write = this.writes.get(call!);
    if (write) write.endedAt = this.client.nextNumber();
  }

  /** Gives the write, if this step of its call shows that the server has accepted it. */
  acceptedAt(call: CallContext, step: CallStep): LoggedWrite | undefined {
    if (step.type === 'failed' && (!call.forwarded || isRefusal(step.error)))
      this.writes.delete(call);
    const write = this.writes.get(call);
    if (!write || write.endedAt === Infinity) return undefined;
    // An answer that fails its schema was a success all the same, and so is a stream that has ended.
    const isAccepted = step.type === 'failed' ? step.error.kind === 'parse' : step.type === 'value';
    return isAccepted || step.type === 'completed' ? write : undefined;
  }

  /** Those that ended after a number from `Client.nextNumber`, or have yet to end. */
  since(moment: number): LoggedWrite[] {
    return [...this.writes.values()].filter(({ endedAt }) => endedAt > moment);
  }
}

function isRefusal(error: ApiError): boolean {
  if (error.kind === 'business' || error.kind === 'expired') return true;
  return error.kind === 'http' && hasStatus(error) && error.status < 500;
}
