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

/**
 * The page's clients that have a `user()`. An action has no injector, and must know who started a
 * run before it makes the call that would name the client. A server's clients are never here.
 */
export const CLIENTS_WITH_USER = /* @__PURE__ */ new Set<Client>();
