import { HttpErrorResponse, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { tap } from 'rxjs';
import { Events } from '../../chain/call';
import { Client } from '../../chain/client';
import { warnAt } from '../../chain/dev/warn-once';
import { hasOwnCredentials } from '../../policies/auth/attach-token';
import { isAnonymous, sessionOf } from '../../policies/auth/auth';
import { absoluteUrl, originOf } from '../../request/links';

/** The failures that one of our interceptors has signed the request of, or has warned about. */
const ACCOUNTED_FOR = /* @__PURE__ */ new WeakSet<HttpErrorResponse>();

/** Keeps the interceptor of another client, which stands in front, from warning of this request. */
export function noteSigned(events: Events): Events {
  const error = (failure: unknown): unknown =>
    failure instanceof HttpErrorResponse && ACCOUNTED_FOR.add(failure);
  return events.pipe(tap({ error }));
}

/** Says why a plain request to the app's own servers had no token, if it gets a 401. */
export function warnIfUnsigned(next: HttpHandlerFn, client: Client, name: string): HttpHandlerFn {
  return (request) => {
    const error = (failure: unknown): void => {
      if (!(failure instanceof HttpErrorResponse) || ACCOUNTED_FOR.has(failure)) return;
      if (failure.status !== 401 || !mightWantToken(request, client)) return;
      ACCOUNTED_FOR.add(failure);
      warnAt(
        client,
        request,
        `HTTP 401. ${name}() gave it no token, because its URL is not below the client's baseUrl. ` +
          'Shorten baseUrl, or give the same withToken() or withAuth() value to a second client ' +
          `and list ${name}('its name') too. An interceptor that adds a base URL must come first.`,
      );
    };
    return next(request).pipe(tap({ error }));
  };
}

function mightWantToken(request: HttpRequest<unknown>, client: Client): boolean {
  const { options } = sessionOf(client) ?? {};
  if (!options || isAnonymous(request) || hasOwnCredentials(request, options)) return false;
  const origin = (url: string): string => originOf(absoluteUrl(url, client.injector));
  try {
    const own = ['/', client.baseUrl(), ...(client.config.trustedOrigins ?? [])];
    return own.map(origin).includes(origin(request.url));
  } catch {
    // `baseUrl()` cannot answer yet.
    return false;
  }
}
