import { defer, filter, from, isObservable, Observable, of, Subscription, takeUntil } from 'rxjs';
import { CallContext, RefreshRole } from '../../../chain/call';
import { ApiError, RequestTimeoutError, TokenExpiredError } from '../../../errors/api-error';
import { toApiError } from '../../../errors/to-api-error';
import { after, delayOf } from '../../../platform/timer';
import { errorAt } from '../../../request/endpoint';
import { AuthOptions, Token } from '../auth-options';
import { Identity, isRefreshedFrom, TokenRecord, tokenStatusOf } from '../identity';
import { firstOf, Session } from '../session';
import { noteUnchanged, warnOfStuckRefresh } from './dev/warnings';
import { Refusal } from './refusal';
import { SpentTokens } from './spent-tokens';
import { Tabs } from './tabs';
import { temporaryFailure } from './temporary-failure';
import { linkRefreshedToken, linkTabsRefreshes } from './token-links';

/** How long an Observable `token()` gets to show what `refresh()` has stored. */
const TOKEN_LAG = 1000;
/** How long storage gets to show what another tab has stored, and how often it is read. */
const STORAGE_LAG = 2000;
const STORAGE_POLL = 25;

/**
 * - `renewed`: this tab's `refresh()` gave the token.
 * - `replaced`: someone else has brought a new token.
 * - `failed`: the calls fail, and the session goes on.
 * - `refused`: the calls fail, and the session ends.
 */
export type Outcome =
  | { readonly name: 'renewed'; readonly record: TokenRecord }
  | { readonly name: 'replaced' }
  | { readonly name: 'failed'; readonly failure: ApiError }
  | { readonly name: 'refused'; readonly failure: TokenExpiredError };

interface Job {
  readonly session: Session;
  readonly options: AuthOptions;
  readonly tabs: Tabs | undefined;
  /** Who was signed in when the token expired. */
  readonly stale: Identity;
  readonly refusal: Refusal;
  /** Once it is closed, the lock is let go and no further step runs. */
  readonly work: Subscription;
}

/** One try at getting a new token: take the tabs' lock, see if it is still needed, call `refresh()`. */
export class RefreshAttempt {
  private deadline = Infinity;
  private phase?: 'starting' | 'running';
  private readonly ownCalls: CallContext[] = [];

  constructor(private readonly job: Job) {}

  /** Tells `done` the outcome, once, and never synchronously. */
  run(done: (outcome: Outcome) => void): void {
    const { options, refusal, work } = this.job;
    const { refreshTimeout = 30_000 } = options;
    const finish = (outcome: Outcome): void => void (work.closed || done(outcome));
    const fail = (failure: ApiError): void => finish({ name: 'failed', failure });

    this.deadline = Date.now() + refreshTimeout;
    const stopClock = after(refreshTimeout, () => {
      if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfStuckRefresh(refreshTimeout);
      fail(new RequestTimeoutError(errorAt(refusal.request, 'the token refresh timed out')));
    });
    work.add(stopClock);
    this.renew().then(finish, (thrown: unknown) =>
      fail(toApiError(thrown, errorAt(refusal.request, 'token() failed'))),
    );
  }

  /**
   * What a call that begins now is to the refresh. One that `refresh()` starts at once is its own.
   * Once it waits for none of those, it may make another, and any call could be that one.
   */
  roleOfNewCall(call: CallContext): RefreshRole | undefined {
    if (!this.phase) return undefined;
    const isOwn = this.phase === 'starting';
    if (isOwn) this.ownCalls.push(call);
    return { isOwn, isUrgent: isOwn || this.ownCalls.every(({ answer }) => answer) };
  }

  private async renew(): Promise<Outcome> {
    const { session, tabs, stale, refusal, work } = this.job;
    const hasWaited = await tabs?.takeLock(work);
    const spent = await tabs?.spent();
    const now = await this.readPast(spent);
    const status = tokenStatusOf(stale, now);
    if (status === 'current') return this.refresh();

    // The tab that had the lock was refused, and has cleared the token that we share.
    if (status === 'removed' && hasWaited) return { name: 'refused', failure: refusal.error };
    if (status === 'removed') return this.signedOut();
    if (spent?.has(stale.token)) linkTabsRefreshes(spent, stale, now);
    // A tab that announces no spent tokens can only be known by its lock.
    else if (hasWaited) linkRefreshedToken(stale.record, now.record);
    if (isRefreshedFrom(stale, now) && (hasWaited || now.token !== stale.token))
      session.refreshes++;
    return { name: 'replaced' };
  }

  private async refresh(): Promise<Outcome> {
    const { session, tabs, stale, refusal } = this.job;
    try {
      await this.settle(firstOf(this.callRefresh()));
    } catch (thrown) {
      const failure = await this.settle(temporaryFailure(refusal.request, thrown));
      if (failure) return { name: 'failed', failure };
      // Refused, which matters unless someone has signed in meanwhile.
      const isReplaced = tokenStatusOf(stale, await this.read()) === 'replaced';
      return isReplaced ? { name: 'replaced' } : { name: 'refused', failure: refusal.error };
    } finally {
      this.phase = undefined;
    }

    let now = await this.read();
    if (now.token === stale.token && (await this.tokenCatchesUp())) now = await this.read();
    if (tokenStatusOf(stale, now) === 'removed') return this.signedOut();
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (session.options.token && now.token === stale.token) noteUnchanged(now.record);
    }
    await tabs?.announceSpent(stale.token, now.token);
    linkRefreshedToken(stale.record, now.record);
    session.refreshes++;
    return { name: 'renewed', record: now.record };
  }

  /** A user who has signed out needs no `onExpired`. */
  private signedOut(): Outcome {
    return { name: 'failed', failure: this.job.refusal.error };
  }

  private callRefresh(): Observable<unknown> {
    const { session, options } = this.job;
    return new Observable((subscriber) => {
      this.phase = 'starting';
      try {
        return session.client.run(() => from(options.refresh!() ?? []).subscribe(subscriber));
      } finally {
        this.phase = 'running';
      }
    });
  }

  /** Reads the token until it is one that no tab has spent, or storage has had its time. */
  private async readPast(spent: SpentTokens | undefined): Promise<Identity> {
    let now = await this.read();
    if (!spent?.has(now.token)) return now;
    let isLate = false;
    this.job.work.add(after(STORAGE_LAG, () => (isLate = true)));
    while (!isLate && spent.has(now.token)) {
      await this.settle(delayOf(STORAGE_POLL));
      now = await this.read();
    }
    return now;
  }

  /** Whether an Observable `token()`, as one made from a signal, gives another token shortly. */
  private async tokenCatchesUp(): Promise<boolean> {
    const { session, options, stale } = this.job;
    const tokens = options.token && session.client.run(options.token);
    if (!isObservable(tokens)) return false;
    // The refresh has succeeded, so this wait must not be what makes it time out.
    const patience = Math.min(TOKEN_LAG, (this.deadline - Date.now()) / 2);
    const news = (tokens as Observable<Token>).pipe(
      filter((token) => !!token && token !== stale.token),
      takeUntil(delayOf(patience)),
    );
    return !!(await this.settle(firstOf(news)));
  }

  private read(): Promise<Identity> {
    return this.settle(defer(() => this.job.session.identify((identity) => of(identity))));
  }

  /** Once the work is closed this never settles, so nothing runs after a timeout. */
  private settle<T>(source: Observable<T>): Promise<T> {
    const { work } = this.job;
    return new Promise((next, error) => work.closed || work.add(source.subscribe({ next, error })));
  }
}
