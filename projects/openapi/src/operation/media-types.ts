import type { DocumentNode } from '../document/document-node.js';

export const JSON_TYPE = 'application/json';
export const FORM = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

/** A media type without parameters such as `charset`. */
export function essence(mediaType: string): string {
  return mediaType.replace(/;.*/s, '').trim().toLowerCase();
}

export function isJson(mediaType: string): boolean {
  return /[/+]json$/.test(essence(mediaType));
}

/** What Spring writes when the method names no media type. */
export function isWildcard(mediaType: string): boolean {
  return ['*/*', 'application/*', ''].includes(essence(mediaType));
}

export function isTextual(mediaType: string): boolean {
  return /^text\/|^application\/(.*\+)?(xml|(x-)?yaml|x-ndjson|jsonl|javascript|jwt|graphql|sql)$/.test(
    essence(mediaType),
  );
}

/** Whether it can go in a header: no wildcard, and nothing that a header may not hold. */
export function isConcrete(mediaType: string): boolean {
  return /^[\w.+-]+\/[\w.+-]+( *;[ -~]*)?$/.test(mediaType);
}

/** The entry that passes the earliest of the tests. */
export function preferred<T extends { readonly key: string }>(
  entries: readonly T[],
  tests: readonly ((mediaType: string) => boolean)[],
): T | undefined {
  return tests.map((test) => entries.find(({ key }) => test(key))).find((entry) => entry);
}

export function is(wanted: string): (mediaType: string) => boolean {
  return (mediaType) => essence(mediaType) === wanted;
}

/** Whether it has a parameter that selects something, such as `v=2.0`. A charset does not. */
export function isQualified(mediaType: string): boolean {
  return isConcrete(mediaType) && /;\s*(?!charset\s*=|q\s*=)[\w.-]+\s*=/i.test(mediaType);
}

export function isJsonLines(mediaType: string): boolean {
  return /^application\/((x-)?(nd-?json|jsonl|json-?lines)|stream\+json)$/.test(essence(mediaType));
}

/** Since OpenAPI 3.2, the entry for a media type may itself be a `$ref`. */
export function schemaOf(
  media: DocumentNode,
  key: 'schema' | 'itemSchema' = 'schema',
): DocumentNode {
  return (media.resolved() ?? media).get(key);
}
