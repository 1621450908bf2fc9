import { HttpRequest } from '@angular/common/http';
import { CallContext, Events } from '../../chain/call';
import { TokenExpiredError } from '../../errors/api-error';
import { Identity } from './identity';

/** An attempt whose token the server found expired. */
export interface Refusal {
  readonly request: HttpRequest<unknown>;
  readonly call: CallContext;
  readonly sentAs: Identity;
  /** What the call fails with, if it comes to that. */
  readonly error: TokenExpiredError;
  /** How often the call has been replayed already. */
  readonly replays: number;
  /** Sends it again as `now`, or if the session makes calls wait, with the token that follows. */
  replay(now: Identity): Events;
}

/** What the refresh adds to the token. `withToken` has none, and so bundles none of its code. */
export interface Recovery {
  /** Whether `refresh()` itself made the call, which must then not wait for it. */
  owns(call: CallContext): boolean;
  /** Sends an attempt, and notes whether the server accepts its token. */
  watch(send: () => Events, identity: Identity, call: CallContext): Events;
  /** Gives what the call goes on with, or throws. */
  recover(refusal: Refusal): Events;
  /** Finds out whether other tabs' refreshes made the one token from the other, where it can. */
  trace(earlier: Identity, now: Identity): Promise<void> | undefined;
}
