import { randomBytes } from 'node:crypto';
import { Code, Refusal } from '../http/envelope';
import type { User } from '../models';

export const ACCESS_TOKEN_MS = 5 * 60_000;
export const REFRESH_TOKEN_MS = 8 * 60 * 60_000;

export interface Tokens {
  user: User;
  accessToken: string;
  refreshToken: string;
}

interface SignIn {
  user: User;
  ended: boolean;
}

interface Grant {
  signIn: SignIn;
  expiresAt: number;
}

/** Short-lived access tokens, and refresh tokens that work once each. */
export class Sessions {
  private readonly accessGrants = new Map<string | undefined, Grant>();
  private readonly refreshGrants = new Map<string | undefined, Grant>();

  constructor(private readonly now: () => number) {}

  start(user: User): Tokens {
    return this.issue({ user, ended: false });
  }

  authenticate(accessToken: string | undefined): User {
    const grant = this.accessGrants.get(accessToken);
    if (!this.isLive(grant)) {
      throw new Refusal(Code.tokenExpired, 'The token is missing or has expired.');
    }
    return grant.signIn.user;
  }

  /** Trades a refresh token for a new pair. A second use suggests theft, and ends the session. */
  rotate(refreshToken: string | undefined): Tokens {
    const grant = this.refreshGrants.get(refreshToken);
    if (!this.isLive(grant)) {
      this.endByRefreshToken(refreshToken);
      throw new Refusal(Code.sessionEnded, 'The session has ended. Sign in again.');
    }
    grant.expiresAt = 0;
    return this.issue(grant.signIn);
  }

  accepts(accessToken: string | undefined): boolean {
    return this.isLive(this.accessGrants.get(accessToken));
  }

  /** The same object for all the tokens that stem from one sign-in. */
  signInOf(accessToken: string | undefined): object | undefined {
    return this.accessGrants.get(accessToken)?.signIn;
  }

  /** Also takes an access token that has expired. */
  endByAccessToken(accessToken: string | undefined): void {
    const grant = this.accessGrants.get(accessToken);
    if (grant) grant.signIn.ended = true;
  }

  endByRefreshToken(refreshToken: string | undefined): void {
    const grant = this.refreshGrants.get(refreshToken);
    if (grant) grant.signIn.ended = true;
  }

  private isLive(grant: Grant | undefined): grant is Grant {
    return grant !== undefined && !grant.signIn.ended && grant.expiresAt > this.now();
  }

  private issue(signIn: SignIn): Tokens {
    const accessToken = randomBytes(24).toString('base64url');
    const refreshToken = randomBytes(24).toString('base64url');
    this.accessGrants.set(accessToken, { signIn, expiresAt: this.now() + ACCESS_TOKEN_MS });
    this.refreshGrants.set(refreshToken, { signIn, expiresAt: this.now() + REFRESH_TOKEN_MS });
    return { user: signIn.user, accessToken, refreshToken };
  }
}
