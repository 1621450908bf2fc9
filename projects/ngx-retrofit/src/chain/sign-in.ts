import { Client } from './client';

/** What a client knows of who is signed in, for any policy to read. */
interface SignIn {
  /** The app's `user()`, where it gave one. */
  readUser?: () => unknown;
  lastSeen?: { user: unknown };
}

export function signInOf(client: Client): SignIn {
  return client.shared(signInOf, () => ({}));
}

/** Who is signed in. If that has changed since the last look, the listeners hear of it. */
export function checkUser(client: Client): unknown {
  const signIn = signInOf(client);
  const user = signIn.readUser && client.run(signIn.readUser);
  const hasChanged = signIn.lastSeen && signIn.lastSeen.user !== user;
  signIn.lastSeen = { user };
  if (hasChanged) client.tell((listener) => listener.signInChanged?.());
  return user;
}
