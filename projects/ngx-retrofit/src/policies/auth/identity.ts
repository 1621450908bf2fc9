/**
 * A token, and the one that a refresh made from it. Only old grants point to new ones, so a grant
 * is forgotten as soon as no call holds it.
 */
export interface Grant {
  readonly token: string | undefined;
  successor?: Grant;
  /** The last few tokens that it was made from, the latest first. */
  formerTokens?: readonly string[];
}

/** Who is signed in, at one moment. */
export interface Identity {
  readonly token: string | undefined;
  readonly grant: Grant;
  /** `null` where there is no `user()`, or it gives nothing. */
  readonly user: unknown;
  /** How many refreshes had succeeded. With cookies, nothing else shows that one has. */
  readonly refreshes: number;
}

/** What has become of the token that an attempt was sent with. */
export type Standing = 'current' | 'replaced' | 'removed';

export function standingOf(sentAs: Identity, now: Identity): Standing {
  if ((sentAs.token && !now.token) || (sentAs.user !== null && now.user === null)) return 'removed';
  const isSame =
    now.token === sentAs.token && now.user === sentAs.user && now.refreshes === sentAs.refreshes;
  return isSame ? 'current' : 'replaced';
}

/** Whether the token of `now` is that of `earlier`, or came from it by refreshes. */
export function descendsFrom(earlier: Identity, now: Identity): boolean {
  let grant: Grant | undefined = earlier.grant;
  while (grant && grant.token !== now.token) grant = grant.successor;
  return !!grant;
}
