import { HttpRequest } from '@angular/common/http';
import { TransferState } from '@angular/core';
import { concatMap, EMPTY, from, map, Observable, of, takeUntil } from 'rxjs';
import { CallContext, Events, Send, Turn } from '../../chain/call';
import { noteStep } from '../../chain/dev/steps';
import { relay } from '../../chain/tools/relay';
import { delayOf } from '../../chain/tools/timer';
import { InvalidRequestError } from '../../errors/api-error';
import { pastTransferCache } from '../../request/transfer-cache';
import { Author } from './author';
import { expiredError, expiryIn } from './expiry';
import { descendsFrom, Identity, standingOf } from './identity';
import { Recovery } from './recovery';
import { Session } from './session';

/** What a client's signed calls share. */
export interface Auth {
  readonly session: Session;
  readonly recovery: Recovery | undefined;
  attachToken(request: HttpRequest<unknown>, token: string): HttpRequest<unknown>;
}

/** Goes up from the queue to each call that shares an attempt which now has a newer token. */
class NewerToken extends InvalidRequestError {
  constructor(
    readonly identity: Identity,
    readonly rank: number,
  ) {
    super();
  }
}

/** With no `user()` to show a sign-out, `token()` may be silent until the next sign-in. */
const PATIENCE_IN_QUEUE = 1000;

/** A call on its way through auth: its first attempt, and the replays that make up for it. */
export class SignedCall implements Turn {
  rank: number;
  readonly isReviewed: boolean;
  private readonly session: Session;
  private sentAs!: Identity;
  private replays = 0;
  /** The expiry that the next attempt makes up for. */
  private failure?: unknown;
  /** The count of refreshes at the last review. `token()` is not read again until it grows. */
  private reviewedAt?: number;

  constructor(
    private readonly auth: Auth,
    private readonly next: Send,
    private request: HttpRequest<unknown>,
    private readonly call: CallContext,
    private readonly author: Author | undefined,
  ) {
    this.session = auth.session;
    this.rank = auth.session.client.nextNumber();
    // Only the calls of `refresh()` itself never wait for it, and only they are urgent.
    this.isReviewed = !auth.recovery?.owns(call);
    if (this.isReviewed) call.isUrgent = false;
  }

  /** Waits until the session lets calls go, reads the token and sends. */
  start(): Events {
    const { pause } = this;
    if (pause) return this.startAfter(pause);
    return this.session.identify((now) => this.startAs(now));
  }

  review(): Observable<never> | undefined {
    const { pause, session, rank } = this;
    if (pause) return from(pause).pipe(concatMap(() => EMPTY));
    if (this.reviewedAt === session.refreshes) return undefined;
    this.reviewedAt = session.refreshes;
    // If `token()` fails, the attempt goes as it was made.
    return relay(() => this.newerIdentity(), { error: () => EMPTY }).pipe(
      map((identity) => {
        throw new NewerToken(identity, rank);
      }),
    );
  }

  private get pause(): Session['pause'] {
    return this.isReviewed ? this.session.pause : undefined;
  }

  private startAs(now: Identity): Events {
    return this.afterTracing(this.author?.identity, now, () =>
      this.pause ? this.start() : this.send(now),
    );
  }

  private startAfter(pause: NonNullable<Session['pause']>): Events {
    const { author, request } = this;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      noteStep(this.session.client, this.call, 'Waits for the refresh');
    }
    const resumed = from(pause).pipe(
      concatMap((failure) => {
        if (!failure) return this.start();
        throw failure.kind === 'expired'
          ? expiredError(request, this.failure ?? failure.cause)
          : failure;
      }),
    );
    if (!author || author.identity) return resumed;
    // Someone else may sign in while a new write waits.
    return this.session.identify((identity) => {
      if (identity.token) author.identity = identity;
      return resumed;
    });
  }

  private send(identity: Identity): Events {
    const { auth, call, request } = this;
    if (this.author?.is(identity) === false) throw expiredError(request, this.failure);
    const sent = identity.token ? auth.attachToken(request, identity.token) : request;
    this.sentAs = identity;
    call.secret = identity.token;
    call.turn = this;

    const send = (): Events => this.next(sent, call);
    return relay(() => auth.recovery?.watch(send, identity, call) ?? send(), {
      error: (error) => this.goOnAfter(error, sent),
    });
  }

  private goOnAfter(error: unknown, sent: HttpRequest<unknown>): Events {
    if (error instanceof NewerToken) {
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        noteStep(this.session.client, this.call, 'Takes the newer token');
      }
      this.rank = Math.min(this.rank, error.rank);
      return this.send(error.identity);
    }
    const failure = expiryIn(error, this.session.options);
    if (!failure) throw error;
    if (this.mayBeFromRender(sent, failure.status)) {
      // That expiry is the rendering server's own, so ask again.
      this.request = this.request.clone({ transferCache: false });
      return this.start();
    }
    return this.expire(failure);
  }

  private expire(failure: unknown): Events {
    const { session, request, call, sentAs, replays } = this;
    const error = expiredError(request, failure);
    const replay = (now: Identity): Events => {
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        noteStep(session.client, call, 'Is to be replayed');
      }
      this.replays++;
      this.failure = failure;
      this.reviewedAt = undefined;
      this.request = pastTransferCache(request);
      // To wait for `token()` once more would give the next in the queue its place.
      return this.pause ? this.start() : this.startAs(now);
    };
    return (
      this.auth.recovery?.recover({ request, call, sentAs, error, replays, replay }) ??
      session.identify((now) => {
        const isCurrent = standingOf(sentAs, now) === 'current';
        if (isCurrent && session.stateFor(call) === 'active') session.end(error);
        throw error;
      })
    );
  }

  /** Only a 2xx is transferred, and only an app that was rendered on a server has any state. */
  private mayBeFromRender(sent: HttpRequest<unknown>, status: number): boolean {
    const { client, options } = this.session;
    return (
      status < 300 &&
      (sent.transferCache ?? !options.expiredWhen) !== false &&
      !client.isServer &&
      !client.injector.get(TransferState).isEmpty
    );
  }

  /** The same sign-in under a newer token, if there is one. */
  private newerIdentity(): Observable<Identity> {
    const { session, sentAs } = this;
    const knowsUser = sentAs.user !== null;
    if (knowsUser ? session.user() !== sentAs.user : !this.auth.recovery) return EMPTY;
    const newer = session.identify((now) =>
      this.afterTracing(sentAs, now, () => {
        const isSameSignIn = knowsUser ? now.user === sentAs.user : descendsFrom(sentAs, now);
        // A user who has only now become known is no newer token.
        const isNewer = standingOf({ ...sentAs, user: now.user }, now) === 'replaced';
        return isSameSignIn && isNewer ? of(now) : EMPTY;
      }),
    );
    return knowsUser ? newer : newer.pipe(takeUntil(delayOf(PATIENCE_IN_QUEUE)));
  }

  /** A token that does not follow from `earlier` may come from another tab's refresh. */
  private afterTracing<T>(
    earlier: Identity | undefined,
    now: Identity,
    proceed: () => Observable<T>,
  ): Observable<T> {
    const isStrange = earlier && now.user === null && !descendsFrom(earlier, now);
    const tracing = isStrange && this.auth.recovery?.trace(earlier, now);
    return tracing ? from(tracing).pipe(concatMap(proceed)) : proceed();
  }
}
