import { HttpRequest } from '@angular/common/http';
import { Injector } from '@angular/core';
import { digest } from '../../chain/tools/digest';
import { absoluteUrl, originOf } from '../../request/links';

/** A URL's origin and path, spelt one way, for comparing reads with writes. */
export function pathOf(url: string, injector: Injector): string {
  try {
    const absolute = absoluteUrl(url, injector);
    return originOf(absolute) + absolute.pathname.replace(/\/+$/, '');
  } catch {
    // Such a request fails by itself, with an error that does not quote the URL.
    return 'invalid';
  }
}

/** The query and the headers may hold a token, so only their digest is in the key. */
export function keyOf(
  path: string,
  request: HttpRequest<unknown>,
  reading: string,
  user: unknown,
): string {
  const { urlWithParams, headers, responseType, withCredentials, credentials } = request;
  const headerLines = headers.keys().map((name) => [name.toLowerCase(), headers.getAll(name)]);
  const identity = [urlWithParams, headerLines.sort(), responseType, withCredentials, credentials];
  return `${path}#${digest(JSON.stringify([identity, reading, `${user}`]))}`;
}
