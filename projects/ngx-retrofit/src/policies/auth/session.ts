import { HttpRequest } from '@angular/common/http';
import { DestroyRef, PLATFORM_ID } from '@angular/core';
import { concatMap, defaultIfEmpty, from, Observable, of, Subscription, take } from 'rxjs';
import { CallContext } from '../../chain/call';
import { Client } from '../../chain/client';
import { notify } from '../../chain/tools/notify';
import { after } from '../../chain/tools/timer';
import { ApiError, RequestTimeoutError, TokenExpiredError } from '../../errors/api-error';
import { toApiError } from '../../errors/to-api-error';
import { errorAt } from '../../request/endpoint';
import { isObject } from '../../request/values';
import { AuthOptions } from './auth-options';
import { passingFailure } from './passing-failure';
import { takeTabLock } from './tab-lock';

/** Who is signed in, at one moment. */
export interface Identity {
  readonly token: string | undefined;
  readonly user: unknown;
  /** How many refreshes had succeeded. With cookies, nothing else shows that one has. */
  readonly refreshes: number;
  /** Shared by the tokens that refreshes made from one another. It holds the latest. */
  readonly line: { token: string | undefined };
}

export function expiredError(request: HttpRequest<unknown>, cause?: unknown): TokenExpiredError {
  return new TokenExpiredError({ ...errorAt(request, 'the token has expired'), cause });
}

export function isReplaced(before: Identity, now: Identity): boolean {
  return now.token !== before.token || now.user !== before.user;
}

export function isSignedOut(before: Identity, now: Identity): boolean {
  return (!!before.token && !now.token) || (before.user != null && now.user == null);
}

/** A client's sign-in: its one refresh at a time, and its one `onExpired` for many calls. */
export class Session {
  /** The refresh under way. It resolves to its failure, which is an expiry if it was refused. */
  refreshing?: Promise<ApiError | undefined>;
  refreshes = 0;
  private line: Identity['line'] = { token: undefined };
  /** The last call that was under way when `onExpired` fired. */
  private endedAt = 0;
  /** The ids of the calls that `refresh()` itself started: above the first, up to the second. */
  private ownCalls = [0, 0];

  constructor(
    private readonly options: AuthOptions,
    private readonly client: Client,
  ) {}

  user(): unknown {
    return (this.options.user && this.client.run(this.options.user)) ?? null;
  }

  /** Reads the token and goes on with it: at once, unless the token is asynchronous. */
  identify<T>(proceed: (identity: Identity) => Observable<T>): Observable<T> {
    const { refreshes } = this;
    const given = this.options.token && this.client.run(this.options.token);
    const withToken = (found: string | null | undefined): Observable<T> => {
      // A slow answer may be older than a refresh that has ended since.
      if (refreshes !== this.refreshes) return this.identify(proceed);
      const token = found || undefined;
      if (token !== this.line.token) this.line = { token };
      return proceed({ token, user: this.user(), refreshes, line: this.line });
    };
    return isObject(given) ? firstOf(given).pipe(concatMap(withToken)) : withToken(given);
  }

  isOwnCall({ id }: CallContext): boolean {
    return id > this.ownCalls[0] && id <= this.ownCalls[1];
  }

  /** Whether `onExpired` has fired since the call started. */
  hasEndedFor({ id }: CallContext): boolean {
    return id <= this.endedAt;
  }

  end(error: TokenExpiredError): void {
    // Calls that the listener makes, such as a sign-out, must not set it off again.
    this.endedAt = Infinity;
    this.client.tell((listener) => listener.signInChanged?.());
    notify(this.client, () => this.options.onExpired?.(error));
    this.endedAt = this.client.calls;
  }

  /** Starts the refresh. No subscriber owns it, so none can cancel it. */
  refresh(stale: Identity, request: HttpRequest<unknown>, expiry: TokenExpiredError): void {
    const { refreshTimeout = 30_000 } = this.options;
    const work = new Subscription();

    this.refreshing = new Promise((resolve) => {
      const finish = (failure?: ApiError): void => {
        if (work.closed) return;
        work.unsubscribe();
        this.refreshing = undefined;
        if (failure === expiry) this.end(expiry);
        resolve(failure);
      };
      work.add(this.client.injector.get(DestroyRef).onDestroy(() => work.unsubscribe()));
      work.add(
        after(refreshTimeout, () => {
          if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfStuckRefresh(refreshTimeout);
          finish(new RequestTimeoutError(errorAt(request, 'the token refresh timed out')));
        }),
      );
      this.renew(stale, request, expiry, work).then(finish, (thrown: unknown) =>
        finish(toApiError(thrown, errorAt(request, 'token() failed'))),
      );
    });
  }

  private async renew(
    stale: Identity,
    request: HttpRequest<unknown>,
    expiry: TokenExpiredError,
    work: Subscription,
  ): Promise<ApiError | undefined> {
    // Once the work is closed this never settles, so nothing below runs after a timeout.
    const settle = <T>(source: Observable<T>): Promise<T> =>
      new Promise((next, error) => work.closed || work.add(source.subscribe({ next, error })));
    const read = (): Promise<Identity> => settle(this.identify((identity) => of(identity)));

    // Node has locks too, but there they would be shared by every user's render.
    const inBrowser = this.client.injector.get(PLATFORM_ID) === 'browser';
    const lock = `ngx-retrofit:${this.client.config.name ?? ''}`;
    const waited = await (inBrowser && takeTabLock(lock, work));
    let now = await read();
    // The tab that had the lock was refused, and has cleared the token that we share.
    if (waited && isSignedOut(stale, now)) return expiry;
    const isOurTurn = !isReplaced(stale, now);

    if (isOurTurn) {
      try {
        await settle(firstOf(this.startOwnCalls()));
      } catch (thrown) {
        const failure = await settle(passingFailure(request, thrown));
        if (failure) return failure;
        // Refused, which matters unless someone has signed in meanwhile.
        now = await read();
        return isReplaced(stale, now) && !isSignedOut(stale, now) ? undefined : expiry;
      }
      now = await read();
    }

    // Not `expiry` itself: a user who has signed out needs no `onExpired`.
    if (isSignedOut(stale, now)) return expiredError(request, expiry.cause);
    if (isOurTurn || waited) {
      this.refreshes++;
      this.line = stale.line;
      this.line.token = now.token;
    }
    return undefined;
  }

  /** `refresh()`, with a note of the calls that it starts, which must not wait for it. */
  private startOwnCalls(): Observable<unknown> {
    return new Observable((subscriber) => {
      this.ownCalls = [this.client.calls, Infinity];
      try {
        return this.client.run(() => from(this.options.refresh!() ?? []).subscribe(subscriber));
      } finally {
        this.ownCalls[1] = this.client.calls;
      }
    });
  }
}

function firstOf<T>(source: PromiseLike<T> | Observable<T>): Observable<T | undefined> {
  return from(source).pipe(take(1), defaultIfEmpty(undefined));
}

function warnOfStuckRefresh(ms: number): void {
  console.warn(
    `ngx-retrofit: refresh() did not end within ${ms} ms. If it makes a call after an await, that ` +
      'call is waiting for the refresh itself: mark its method @Anonymous().',
  );
}
