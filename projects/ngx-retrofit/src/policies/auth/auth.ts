import { HttpContextToken } from '@angular/common/http';
import { DestroyRef } from '@angular/core';
import { CallContext, Send } from '../../chain/call';
import { ChainPlan, Policy, RetrofitFeature, Setting } from '../../chain/policy';
import { eager, merge, setting, switchOf } from '../../chain/settings';
import { CLIENTS_WITH_USER, signInOf } from '../../chain/sign-in';
import { isTrusted } from '../../chain/trust';
import { ApiDecorator, settingDecorator } from '../../definition/records';
import { DefinitionError } from '../../errors/definition-error';
import { secretNamesOf } from '../../masking/secret-names';
import { isWrite } from '../../request/endpoint';
import { ensure } from '../../request/ensure';
import { pastTransferCache } from '../../request/transfer-cache';
import { hasOwnCredentials } from './attach-token';
import { AuthOptions, TokenOptions } from './auth-options';
import { expiredWhenPolicy } from './expired-when';
import { Session } from './session';
import { Outgoing, SignedCall } from './signed-call';
import { WriteOwner } from './write-owner';

/** `@Anonymous()` for a plain `HttpClient` request: `new HttpContext().set(ANONYMOUS, true)`. */
export const ANONYMOUS = /* @__PURE__ */ new HttpContextToken<boolean>(() => false);

export type Signer = (outgoing: Outgoing) => SignedCall;

interface Options extends AuthOptions {
  /** Brought by `withAuth` alone, so that `withToken` bundles none of the refresh. */
  signerFor?(session: Session, options: AuthOptions): Signer | undefined;
}

const authPolicy: Policy<Options> = {
  stage: 'auth',
  start(client, given) {
    const options = merge(given);
    const { sendAs } = options;
    signInOf(client).options = options;
    if (options.user && !client.isServer) {
      CLIENTS_WITH_USER.add(client);
      client.injector.get(DestroyRef).onDestroy(() => CLIENTS_WITH_USER.delete(client));
    }
    if (sendAs) secretNamesOf(client).push('header' in sendAs ? sendAs.header : sendAs.query);
  },
  wrap: signCalls,
};

/**
 * Sends the token, and says once when the user must sign in again. It is {@link withAuth} for an
 * app that has no refresh.
 *
 * ```ts
 * withToken({ token: () => inject(Account).token(), onExpired: () => redirectToLogin('/login') })
 * ```
 */
export function withToken(options: TokenOptions): RetrofitFeature {
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkNoRefresh(options);
  return authSetting(options);
}

/** Sends the calls of a class or a method with no token, and takes no answer for an expiry. */
export function Anonymous(anonymous = true): ApiDecorator {
  return settingDecorator(switchOf('auth', anonymous));
}

export function authSetting(options: Options): Setting {
  const { expiredWhen } = options;
  const auth = {
    ...setting(authPolicy, options),
    also: expiredWhen && setting(expiredWhenPolicy, expiredWhen),
  };
  // From the start, so that an action which waits before the first call knows who started it.
  return options.user ? eager(auth) : auth;
}

function signCalls(next: Send, given: readonly Options[], { client }: ChainPlan): Send {
  const options = merge(given);
  const session = client.shared(Session, () => new Session(options, client));
  const sign = client.shared<Signer>(
    authPolicy,
    () =>
      options.signerFor?.(session, options) ?? ((outgoing) => new SignedCall(session, outgoing)),
  );
  /** By call, since a retry comes through here again. */
  const owners = new WeakMap<CallContext, WriteOwner>();

  return (request, call) => {
    call.auth = undefined;
    // Not `get` alone, which would write the default into each context.
    const isAnonymous = request.context.has(ANONYMOUS) && request.context.get(ANONYMOUS);
    if (isAnonymous || !isTrusted(request.url, call, client)) return next(request, call);
    if (hasOwnCredentials(request, options)) return next(pastTransferCache(request), call);
    const owner = isWrite(request, call)
      ? ensure(owners, call, () => new WriteOwner(session))
      : undefined;
    return sign({ request, call, next, owner }).start();
  };
}

function checkNoRefresh({ refresh, refreshTimeout }: AuthOptions): void {
  if (refresh === undefined && refreshTimeout === undefined) return;
  throw new DefinitionError('withToken: it never refreshes. For refresh(), use withAuth().');
}
