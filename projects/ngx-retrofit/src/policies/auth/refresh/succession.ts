import { descendsFrom, Grant, Identity } from '../identity';
import { SpentTokens } from './spent-tokens';

/** A cached answer that nobody has asked for through so many refreshes is fetched again. */
const FORMER_TOKENS = 20;

/** Notes that a refresh made `later` from `earlier`. */
export function succeed(earlier: Grant, later: Grant): void {
  if (earlier === later) return;
  // A server may give a token again, and the line must not become a ring.
  later.successor = undefined;
  earlier.successor = later;
  later.formerTokens = [earlier.token ?? [], earlier.formerTokens ?? []]
    .flat()
    .slice(0, FORMER_TOKENS);
}

/** Notes that other tabs' refreshes made the token of `now` from that of `earlier`, if they did. */
export function followMarks(spent: SpentTokens, earlier: Identity, now: Identity): void {
  if (descendsFrom(earlier, now)) return;
  let latest = earlier.grant;
  while (latest.successor) latest = latest.successor;
  if (spent.leads(latest.token, now.token)) succeed(latest, now.grant);
}
