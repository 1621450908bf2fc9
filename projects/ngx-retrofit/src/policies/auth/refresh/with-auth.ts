import { RetrofitFeature } from '../../../chain/policy';
import { authSetting, Signer } from '../auth';
import { AuthOptions } from '../auth-options';
import { Session } from '../session';
import { Refresher } from './refresher';
import { ReplayableCall } from './replayable-call';

/**
 * Sends the token, refreshes it when it expires, and says once when the user must sign in again.
 *
 * ```ts
 * withAuth({
 *   token: () => inject(Account).token(),
 *   refresh: () => inject(Account).refresh(),
 *   onExpired: () => redirectToLogin('/login'),
 * })
 * ```
 */
export function withAuth(options: AuthOptions): RetrofitFeature {
  return authSetting({ ...options, signerFor: refreshingSigner });
}

function refreshingSigner(session: Session, options: AuthOptions): Signer | undefined {
  if (!options.refresh) return undefined;
  const refresher = new Refresher(session, options);
  return (outgoing) => new ReplayableCall(session, outgoing, refresher);
}
