import { Client } from './client';

/** What a client knows of who is signed in, for any policy to read. */
export class SignIn {
  /** The app's `user()`, where it gave one. */
  readUser?: () => unknown;
  private lastSeen?: { user: unknown };

  constructor(private readonly client: Client) {}

  /** Who is signed in. If that has changed since the last look, the listeners hear of it. */
  checkUser(): unknown {
    const user = this.readUser && this.client.run(this.readUser);
    const hasChanged = this.lastSeen && this.lastSeen.user !== user;
    this.lastSeen = { user };
    if (hasChanged) this.client.tell((listener) => listener.signInChanged?.());
    return user;
  }
}

export function signInOf(client: Client): SignIn {
  return client.shared(SignIn, () => new SignIn(client));
}
