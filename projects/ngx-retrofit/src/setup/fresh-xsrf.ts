import { PlatformLocation } from '@angular/common';
import { HttpHandlerFn, HttpRequest, HttpXsrfTokenExtractor } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { absoluteUrl, originOf } from '../request/links';

/** Angular's default. Its token for the name is private. */
const USUAL_NAME = 'X-XSRF-TOKEN';

/**
 * Angular's XSRF interceptor has run before ours, and only once. A refresh may rotate the cookie,
 * so each later attempt needs the header written again. Needs an injection context.
 */
export function withFreshXsrf(given: HttpRequest<unknown>, next: HttpHandlerFn): HttpHandlerFn {
  if (given.method === 'GET' || given.method === 'HEAD') return next;
  const injector = inject(Injector);
  const extractor = inject(HttpXsrfTokenExtractor);
  const first = tokenIn(extractor);

  const nameIn = ({ headers, url }: HttpRequest<unknown>): string | false | undefined => {
    if (first !== null) return headers.keys().find((name) => headers.get(name) === first);
    // The cookie had gone with the session, so there is no old value to find the header by.
    const page = new URL(injector.get(PlatformLocation).href);
    const isHome = originOf(absoluteUrl(url, injector)) === originOf(page);
    return isHome && !headers.has(USUAL_NAME) && USUAL_NAME;
  };

  return (request) => {
    const token = tokenIn(extractor);
    const name = token !== null && token !== first && nameIn(request);
    return next(name ? request.clone({ setHeaders: { [name]: token } }) : request);
  };
}

function tokenIn(extractor: HttpXsrfTokenExtractor): string | null {
  try {
    return extractor.getToken();
  } catch {
    // A sandboxed frame may not read cookies, and Angular does not try to for another origin.
    return null;
  }
}
