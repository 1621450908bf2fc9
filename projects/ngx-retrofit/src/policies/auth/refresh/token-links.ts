import { Identity, isRefreshedFrom, TokenRecord } from '../identity';
import { SpentTokens } from './spent-tokens';

/** A cached answer that nobody has asked for through so many refreshes is fetched again. */
const MAX_PREVIOUS_TOKENS = 20;

/** Notes that a refresh made `later` from `earlier`. */
export function linkRefreshedToken(earlier: TokenRecord, later: TokenRecord): void {
  if (earlier === later) return;
  // A server may give a token again, and the line must not become a ring.
  later.refreshedTo = undefined;
  earlier.refreshedTo = later;
  later.previousTokens = [earlier.token ?? [], earlier.previousTokens ?? []]
    .flat()
    .slice(0, MAX_PREVIOUS_TOKENS);
}

/** Notes that other tabs' refreshes made the token of `now` from that of `earlier`, if they did. */
export function linkTabsRefreshes(spent: SpentTokens, earlier: Identity, now: Identity): void {
  if (isRefreshedFrom(earlier, now)) return;
  let latest = earlier.record;
  while (latest.refreshedTo) latest = latest.refreshedTo;
  if (spent.leads(latest.token, now.token)) linkRefreshedToken(latest, now.record);
}
