import { Injector } from '@angular/core';
import { absoluteUrl, originOf } from '../request/links';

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

/** The segments by which paths are compared. */
export function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean);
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
