import { Injector } from '@angular/core';
import { absoluteUrl, isAtOrBelow, originOf, withFinalSlash } from '../../request/links';
import { Change } from '../listener';

/** What a change is compared with. */
export interface ReadMark {
  /** From `pathOf`. */
  readonly path: string;
  readonly tags: readonly string[];
}

/** Picks some reads. */
export type Selector = (read: ReadMark) => boolean;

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

/** The reads that a change makes old: by their tags, or at, below or above its path. */
export function outdatedBy({ url, baseUrl, tags }: Change, injector: Injector): Selector {
  if (url === undefined && !tags) return () => true;
  const isTagged: Selector = (read) => read.tags.some((tag) => tags?.includes(tag));
  if (url === undefined) return isTagged;

  const written = withoutVerb(pathOf(url, injector));
  const parent = written.slice(0, written.lastIndexOf('/'));
  const base = pathOf(withFinalSlash(baseUrl), injector);
  const isAbove = (path: string): boolean =>
    path === parent || (path.startsWith(`${base}/`) && isAtOrBelow(written, path));
  return (read) =>
    isAtOrBelow(read.path, written) ||
    read.path.startsWith(`${written}:`) ||
    isAbove(read.path) ||
    isAbove(withoutVerb(read.path)) ||
    isTagged(read);
}

/** `orders/7:cancel` acts on `orders/7`, and `orders:search` reads `orders`. */
function withoutVerb(path: string): string {
  return path.replace(/([^/]\/[^/:]+):[^/]*$/, '$1');
}
