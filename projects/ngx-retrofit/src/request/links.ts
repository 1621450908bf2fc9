import { PlatformLocation } from '@angular/common';
import { Injector, PLATFORM_ID } from '@angular/core';
import { refuse } from './refusal';

/** Resolves a URL as the platform will when it sends the request. */
export function absoluteUrl(url: string, injector: Injector): URL {
  // A bundle for browsers is told that it is one, and so drops the rest.
  if (
    (typeof ngServerMode !== 'undefined' && !ngServerMode) ||
    (injector.get(PLATFORM_ID) !== 'server' && typeof document !== 'undefined')
  ) {
    return new URL(url, document.baseURI);
  }
  const location = injector.get(PlatformLocation);
  // A render that was given no address has none that a link could share.
  const page = location.href.startsWith('http') ? location.href : 'http://page.invalid';
  return new URL(url, new URL(location.getBaseHrefFromDOM() || '', page));
}

/** `URL.origin` would be the same `"null"` for all of `capacitor://`, `file://` and the like. */
export function originOf({ protocol, host }: Pick<URL, 'protocol' | 'host'>): string {
  return `${protocol}//${host}`;
}

/** `baseUrl` taken as a directory, whether or not it ends in a slash. */
export function baseDirectory(baseUrl: string, injector: Injector): URL {
  return absoluteUrl(withFinalSlash(baseUrl), injector);
}

/** Resolves a link against the base directory. */
export function resolveLink(link: string, baseUrl: string, injector: Injector): string {
  const base = baseDirectory(baseUrl, injector);
  let url: URL;
  try {
    url = new URL(link, base);
  } catch {
    // The platform's error quotes the link.
    refuse('is not a URL');
  }
  url.hash = '';
  const staysRelative =
    !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(baseUrl) &&
    originOf(url) === originOf(base) &&
    // On its own, a path that starts with two slashes names a host.
    !url.pathname.startsWith('//');
  return staysRelative ? url.pathname + url.search : url.href;
}

/** Whether a path is `folder` or lies below it, by whole segments. */
export function isAtOrBelow(path: string, folder: string): boolean {
  return `${path}/`.startsWith(withFinalSlash(folder));
}

export function withFinalSlash(path: string): string {
  return path.replace(/\/*$/, '/');
}
