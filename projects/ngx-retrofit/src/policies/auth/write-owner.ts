import { Identity, isRefreshedFrom } from './identity';
import { Session } from './session';

/** Whose write a call is, so that it is never sent again as someone else. */
export class WriteOwner {
  /** Read as the write is first sent, or held back. */
  identity?: Identity;
  /** Read as the call starts, which may be well before it is sent. */
  private user: unknown;
  private readonly refreshes: number;

  constructor(private readonly session: Session) {
    this.user = session.user();
    this.refreshes = session.refreshes;
  }

  is(now: Identity): boolean {
    const isSameSignIn = isRefreshedFrom((this.identity ??= now), now);
    if (!this.session.options.user) return isSameSignIn;
    // A refresh may restore a sign-in that the app did not know it had.
    if (isSameSignIn && now.refreshes > this.refreshes) this.user ??= now.user;
    return now.user === this.user;
  }
}
