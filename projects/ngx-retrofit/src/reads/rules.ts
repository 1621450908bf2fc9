import { Injector } from '@angular/core';
import { Change, PathPattern, Scope } from '../chain/listener';
import { withFinalSlash } from '../request/links';
import { pathOf, segmentsOf, spellingsOf, startsWith } from './paths';

export const EVERY_READ: Scope = { patterns: [{ segments: [], isPrefix: true }], tags: [] };

/** The reads that a change invalidates: by their tags, or at, below or above its path. */
export function scopeOf({ url, baseUrl, tags, call }: Change, injector: Injector): Scope {
  if (url === undefined) return tags ? { patterns: [], tags } : EVERY_READ;
  const base = segmentsOf(pathOf(withFinalSlash(baseUrl), injector));
  // A screen knows its URL as the method wrote it, and the cache as interceptors have left it.
  const paths = [...new Set([url, call?.place.url ?? url])].map((one) => pathOf(one, injector));
  return {
    patterns: paths.flatMap(spellingsOf).flatMap((path) => patternsAround(path, base)),
    tags: tags ?? [],
  };
}

/** A path, the paths below it, and those above it up to `base`. Its parent always counts. */
function patternsAround(path: string, base: readonly string[]): PathPattern[] {
  const segments = segmentsOf(path);
  const parent = segmentsOf(path.slice(0, path.lastIndexOf('/')));
  const patterns: PathPattern[] = [{ segments, isPrefix: true }, { segments: parent }];
  if (!startsWith(segments, base)) return patterns;
  for (let length = base.length + 1; length < segments.length; length++) {
    patterns.push({ segments: segments.slice(0, length) });
  }
  return patterns;
}
