import { RetrofitFeature } from '../../../chain/policy';
import { authSetting } from '../auth';
import { AuthOptions } from '../auth-options';
import { Refresher } from './refresher';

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
  return authSetting({
    ...options,
    recoveryFor: (session, merged) => merged.refresh && new Refresher(session, merged),
  });
}
