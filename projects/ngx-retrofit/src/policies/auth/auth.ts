import { HttpRequest } from '@angular/common/http';
import { TransferState } from '@angular/core';
import { concatMap, from } from 'rxjs';
import { CallContext, Events, Send } from '../../chain/call';
import { ChainPlan, Policy, RetrofitFeature } from '../../chain/policy';
import { merge, setting, switchOf } from '../../chain/settings';
import { signInOf } from '../../chain/sign-in';
import { ensure } from '../../chain/tools/ensure';
import { relay } from '../../chain/tools/relay';
import { isTrusted } from '../../chain/tools/trust';
import { isAmong } from '../../converters/envelope';
import { ApiDecorator, settingDecorator } from '../../definition/records';
import { BusinessError, HttpStatusError } from '../../errors/api-error';
import { hasStatus } from '../../errors/classify';
import { isWrite } from '../../request/endpoint';
import { pastTransferCache } from '../../request/transfer-cache';
import { hasOwnCredentials, tokenAttacher } from './attach-token';
import { AuthOptions } from './auth-options';
import { expiredError, Identity, isReplaced, isSignedOut, Session } from './session';

const authPolicy: Policy<AuthOptions> = {
  stage: 'auth',
  start(client, given) {
    const { user, sendAs } = merge(given);
    const signIn = signInOf(client);
    signIn.readUser = user;
    signIn.tokenName = sendAs && ('header' in sendAs ? sendAs.header : sendAs.query);
  },
  wrap: signCalls,
};

/**
 * Sends the token, refreshes it when it expires, and says once when the user must sign in again.
 *
 * ```ts
 * withAuth({ token: () => inject(Account).token(), onExpired: () => redirectToLogin('/login') })
 * ```
 */
export function withAuth(options: AuthOptions): RetrofitFeature {
  return setting(authPolicy, options);
}

/** Sends the calls of a class or a method with no token, and takes no answer for an expiry. */
export function Anonymous(anonymous = true): ApiDecorator {
  return settingDecorator(switchOf('auth', anonymous));
}

/** Whose write a call is. */
interface Author {
  /** Read as the call started, which may be well before it is sent. */
  user: unknown;
  readonly refreshes: number;
  /** Read as it is first sent, or held back. */
  identity?: Identity;
}

function signCalls(next: Send, given: readonly AuthOptions[], { client }: ChainPlan): Send {
  const options = merge(given);
  const { expiredCodes = [], expiredStatuses = [401] } = options;
  const session = client.shared(Session, () => new Session(options, client));
  const attachToken = tokenAttacher(options);
  const authors = new WeakMap<CallContext, Author>();

  const isExpiry = (error: unknown): error is BusinessError | HttpStatusError =>
    hasStatus(error) &&
    (expiredStatuses.includes(error.status) ||
      (error.kind === 'business' && isAmong(error.code, expiredCodes)));

  const isSameAuthor = (author: Author, now: Identity): boolean => {
    const { token, line } = (author.identity ??= now);
    const isSameLine = now.token === token || now.token === line.token;
    if (!options.user) return isSameLine;
    // A refresh may restore a sign-in that the app did not know it had.
    if (isSameLine && now.refreshes > author.refreshes) author.user ??= now.user;
    return now.user === author.user;
  };

  /** Only a 2xx is transferred, and only an app that was rendered on a server has any state. */
  const mayBeFromRender = (sent: HttpRequest<unknown>, status: number): boolean =>
    status < 300 &&
    sent.transferCache !== false &&
    !client.isServer &&
    !client.injector.get(TransferState).isEmpty;

  /** `replayOf` is the expiry that this attempt makes up for. */
  const attempt = (
    request: HttpRequest<unknown>,
    call: CallContext,
    replayOf?: unknown,
  ): Events => {
    const author = authors.get(call);
    if (session.refreshing && !session.isOwnCall(call)) {
      const resumed = from(session.refreshing).pipe(
        concatMap((failure) => {
          if (!failure) return attempt(request, call, replayOf);
          throw failure.kind === 'expired'
            ? expiredError(request, replayOf ?? failure.cause)
            : failure;
        }),
      );
      if (!author || author.identity) return resumed;
      // Someone else may sign in while a new write waits.
      return session.identify((identity) => {
        if (identity.token) author.identity = identity;
        return resumed;
      });
    }

    return session.identify((identity) => {
      if (author && !isSameAuthor(author, identity)) throw expiredError(request, replayOf);
      call.secret = identity.token;
      const sent = identity.token ? attachToken(request, identity.token) : request;

      return relay(() => next(sent, call), {
        error(error) {
          if (!isExpiry(error)) throw error;
          // The render's expiry is the server's own: ask again, past the transfer cache.
          if (mayBeFromRender(sent, error.status)) {
            return attempt(request.clone({ transferCache: false }), call, replayOf);
          }
          return session.identify((now) => recover(request, call, identity, now, error, !replayOf));
        },
      });
    });
  };

  const recover = (
    request: HttpRequest<unknown>,
    call: CallContext,
    sentAs: Identity,
    now: Identity,
    failure: unknown,
    mayReplay: boolean,
  ): Events => {
    const expiry = expiredError(request, failure);
    if (session.isOwnCall(call) || isSignedOut(sentAs, now)) throw expiry;
    const isCurrent =
      !session.refreshing && !isReplaced(sentAs, now) && sentAs.refreshes === session.refreshes;
    if (isCurrent && session.hasEndedFor(call)) throw expiry;

    if (!options.refresh || !mayReplay) {
      if (isCurrent) session.end(expiry);
      throw expiry;
    }
    if (isCurrent) {
      client.tell((listener) => listener.signInChanged?.());
      session.refresh(now, request, expiry);
    }
    return attempt(pastTransferCache(request), call, failure);
  };

  return (request, call) => {
    if (!isTrusted(request.url, call, client)) return next(request, call);
    if (hasOwnCredentials(request, options)) {
      return next(pastTransferCache(request), call);
    }
    if (isWrite(request.method)) {
      ensure(authors, call, () => ({ user: session.user(), refreshes: session.refreshes }));
    }
    return attempt(request, call);
  };
}
