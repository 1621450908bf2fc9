import { Client } from './client';

/** What a client knows of who is signed in, for any policy to read. */
interface SignIn {
  /** Auth's options, where the client has any. */
  options?: { user?: () => unknown; token?: () => unknown };
  lastSeen?: { user: unknown };
}

export function signInOf(client: Client): SignIn {
  return client.shared(signInOf, () => ({}));
}

/** Who is signed in. If that has changed since the last look, the listeners are told. */
export function checkUser(client: Client): unknown {
  const signIn = signInOf(client);
  const readUser = signIn.options?.user;
  const user = readUser && client.run(readUser);
  const hasChanged = signIn.lastSeen && signIn.lastSeen.user !== user;
  signIn.lastSeen = { user };
  if (hasChanged) client.tell((listener) => listener.signInChanged?.());
  return user;
}
