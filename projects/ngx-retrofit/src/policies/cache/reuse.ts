import { HttpRequest, HttpResponseBase } from '@angular/common/http';
import { CallContext } from '../../chain/call';
import { HttpStatusError } from '../../errors/api-error';
import { isUnanswered } from '../../errors/classify';
import { CacheEntry } from './cache-options';

type HeaderLists = CacheEntry['headers'];

/** Whether a call asks for the server's own answer, and whether that may be kept. */
export function cacheModeOf(
  request: HttpRequest<unknown>,
  call: CallContext,
): 'any' | 'fresh' | 'unkept' {
  // The same header among the common params is meant for the browser.
  const own = `${(call.ownHeaders ?? request.headers).getAll('Cache-Control')} ${request.cache}`;
  if (/\bno-store\b/i.test(own)) return 'unkept';
  return skipsCache(call) || /\b(no-cache|reload)\b/i.test(own) ? 'fresh' : 'any';
}

/** A refetch wants the server's answer, and so does a call of `refresh()`. */
export function skipsCache({ screen, refresh }: CallContext): boolean | undefined {
  return screen?.skipsCaches || refresh?.isOwn;
}

/**
 * The `Vary` that keeps an answer from serving a second call, if it has one. An interceptor of the
 * app's may set `Authorization` after the key was made, so that takes knowing who asks.
 */
export function blockingVary(headers: HeaderLists, knowsUser: boolean): string | undefined {
  const names = `${headers['vary']}`.toLowerCase().split(/\s*,\s*/);
  return names.find((name) => name === '*' || (name === 'authorization' && !knowsUser));
}

export function mayKeep(
  { status, headers }: Pick<CacheEntry, 'status' | 'headers'>,
  knowsUser: boolean,
): boolean {
  return (
    // "Accepted" is about work that is still going on.
    status !== 202 &&
    !/\bno-store\b/i.test(`${headers['cache-control']}`) &&
    !blockingVary(headers, knowsUser)
  );
}

/** Whether the server was out of reach. Angular's service worker says so with an empty 504. */
export function isUnreachable(error: unknown): boolean {
  if (!(error instanceof HttpStatusError)) return isUnanswered(error);
  const body = error.body as Partial<Blob & ArrayBuffer> | null;
  return error.status === 504 && (!body || body.size === 0 || body.byteLength === 0);
}

export function headerListsOf({ headers }: HttpResponseBase): HeaderLists {
  const names = headers.keys().filter((name) => !/^set-cookie$/i.test(name));
  return Object.fromEntries(names.map((name) => [name.toLowerCase(), headers.getAll(name)!]));
}
