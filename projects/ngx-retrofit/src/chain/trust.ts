import { absoluteUrl, originOf } from '../request/links';
import { CallContext } from './call';
import { Client } from './client';

/** Whether a URL may get the token and the common params. */
export function isTrusted(url: string, call: CallContext, { config, injector }: Client): boolean {
  if (url === call.homeUrl) return true;
  const origin = (address: string): string => originOf(absoluteUrl(address, injector));
  try {
    return [call.baseUrl, ...(config.trustedOrigins ?? [])].map(origin).includes(origin(url));
  } catch {
    // A URL that cannot be parsed has no origin, and the platform's error would quote it.
    return false;
  }
}
