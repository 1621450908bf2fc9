import { Injector } from '@angular/core';
import { absoluteUrl, originOf } from '../request/links';
import { percentDecoded } from '../request/percent-encoding';

/** A URL's origin and path. Users' stores hold these, so their spelling must stay as it is. */
export function pathOf(url: string, injector: Injector): string {
  try {
    const absolute = absoluteUrl(url, injector);
    return originOf(absolute) + absolute.pathname.replace(/\/+$/, '');
  } catch {
    // Such a request fails by itself, with an error that does not quote the URL.
    return 'invalid';
  }
}

/** Endings that pick a format and not a thing. Others may be part of an id, as in `ann@example.com`. */
const FORMAT_ENDING = /\.(\w*json\w*|xml|csv|ya?ml|atom|rss|html?)$/;

/**
 * The segments by which paths are compared. `Cars(2)` is below `Cars`, `cars/2.json` is below
 * `cars.json`, and `a%40b` is `a@b`.
 */
export function segmentsOf(path: string): string[] {
  return path
    .split('/')
    .flatMap((segment) =>
      percentDecoded(segment)
        .replace(FORMAT_ENDING, '')
        .split(/(?=\()/),
    )
    .filter(Boolean);
}

/** `orders/7:cancel` acts on `orders/7`, and `orders:search` reads `orders`. */
export function withoutVerb(path: string): string {
  return path.replace(/([^/]\/[^/:]+):[^/]*$/, '$1');
}

/** A colon may start a verb or be part of an id, so a path with one counts in both ways. */
export function spellingsOf(path: string): string[] {
  return [...new Set([withoutVerb(path), path])];
}

export function startsWith(segments: readonly unknown[], start: readonly unknown[]): boolean {
  return start.every((segment, place) => segment === segments[place]);
}
