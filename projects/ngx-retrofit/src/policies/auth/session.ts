import { concatMap, defaultIfEmpty, from, Observable, take } from 'rxjs';
import { CallContext } from '../../chain/call';
import { Client } from '../../chain/client';
import { notify } from '../../chain/notify';
import { ApiError, TokenExpiredError } from '../../errors/api-error';
import { asPendingTask } from '../../platform/stability';
import { isObject } from '../../request/values';
import { Attach, tokenAttacher } from './attach-token';
import { Token, TokenOptions } from './auth-options';
import { Identity, TokenRecord } from './identity';

/** What calls have to wait for. It resolves to the failure that they get, if there is one. */
export type Pause = Promise<ApiError | undefined>;

/**
 * - `active`: calls go out.
 * - `refreshing`: a new token is on its way, and calls wait.
 * - `doubting`: a new token was refused. Calls wait to learn whether the server refuses it to all.
 * - `ended`: `onExpired` has fired for the calls up to `lastCall`. Later ones find it `active`.
 */
export type SessionState =
  | { readonly name: 'active' }
  | { readonly name: 'refreshing' | 'doubting'; readonly over: Pause }
  | { readonly name: 'ended'; readonly lastCall: number };

/** A client's sign-in: who it is, what state it is in, and its one `onExpired` for many calls. */
export class Session {
  state: SessionState = { name: 'active' };
  refreshes = 0;
  readonly attachToken: Attach;
  /** The latest few, since a slow `token()` may give an older token after a newer one. */
  private records: TokenRecord[] = [];

  constructor(
    readonly options: TokenOptions,
    readonly client: Client,
  ) {
    this.attachToken = tokenAttacher(options);
  }

  stateFor({ id }: CallContext): SessionState['name'] {
    const { state } = this;
    return state.name === 'ended' && id > state.lastCall ? 'active' : state.name;
  }

  user(): unknown {
    return (this.options.user && this.client.run(this.options.user)) ?? null;
  }

  /** Reads the token and goes on with it: at once, unless the token is asynchronous. */
  identify<T>(proceed: (identity: Identity) => Observable<T>): Observable<T> {
    const { refreshes, client } = this;
    const given = this.options.token && client.run(this.options.token);
    const withToken = (found: Token): Observable<T> => {
      // A slow answer may be older than a refresh that has ended since.
      if (refreshes !== this.refreshes) return this.identify(proceed);
      const token = found || undefined;
      return proceed({ token, record: this.recordOf(token), user: this.user(), refreshes });
    };
    if (!isObject(given)) return withToken(given);
    // A stable app gives up the transfer cache, and this call has yet to look there.
    return asPendingTask(client.injector, firstOf(given)).pipe(concatMap(withToken));
  }

  end(error: TokenExpiredError): void {
    const { client } = this;
    // Calls that `onExpired` makes, such as a sign-out, must not set it off again.
    this.state = { name: 'ended', lastCall: Infinity };
    client.tell((listener) => listener.signInChanged?.());
    notify(client, () => this.options.onExpired?.(error));
    this.state = { name: 'ended', lastCall: client.nextNumber() };
  }

  private recordOf(token: string | undefined): TokenRecord {
    let record = this.records.find((known) => known.token === token);
    if (!record) this.records = [(record = { token }), ...this.records.slice(0, 2)];
    return record;
  }
}

export function firstOf<T>(source: PromiseLike<T> | Observable<T>): Observable<T | undefined> {
  return from(source).pipe(take(1), defaultIfEmpty(undefined));
}
