import { HttpRequest, HttpResponseBase } from '@angular/common/http';
import { CallContext } from '../../chain/call';
import { HttpStatusError } from '../../errors/api-error';
import { hasStatus, isUnanswered } from '../../errors/classify';
import { CacheEntry } from './cache-options';

type HeaderLists = CacheEntry['headers'];

/** Whether a call asks for the server's own answer, and whether that may be kept. */
export type CacheMode = 'any' | 'fresh' | 'unkept';

export function cacheModeOf(request: HttpRequest<unknown>, call: CallContext): CacheMode {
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

type Head = Pick<CacheEntry, 'status' | 'headers'>;

/** Whether screens may share an answer. Spring Security marks every answer `no-store`. */
export function mayShare({ status, headers }: Head, knowsUser: boolean): boolean {
  // "Accepted" is about work that is still going on.
  return status !== 202 && !blockingVary(headers, knowsUser);
}

export function mayKeep(head: Head, knowsUser: boolean): boolean {
  return mayShare(head, knowsUser) && !/\bno-store\b/i.test(`${head.headers['cache-control']}`);
}

/** Whether the server says that the thing is gone, or not for this user. */
export function isDenied(error: unknown): boolean {
  return hasStatus(error) && [403, 404, 410].includes(error.status);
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
