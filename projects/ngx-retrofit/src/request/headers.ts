import { HttpHeaders } from '@angular/common/http';
import { refuse } from './refusal';
import { entriesOf, toTexts } from './values';

export const CONTENT_TYPE = 'Content-Type';

/** A token, in the words of RFC 9110. */
export function isHeaderName(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

/** Sets a header, unless the value is absent. */
export function setHeader(headers: HttpHeaders, name: string, value: unknown): HttpHeaders {
  const texts = toTexts(value);
  if (!isHeaderName(name)) refuse('has a bad header name');
  if (texts.some((text) => /[^\t -~\x80-\xff]/.test(text))) {
    refuse(`gives ${name} a line break or a character outside Latin-1`);
  }
  return texts.length ? headers.set(name, texts) : headers;
}

/** Sets the headers of a map. A name that it holds twice keeps both values. */
export function setHeaders(headers: HttpHeaders, map: unknown): HttpHeaders {
  const lists = new Map<string, string[]>();
  for (const [name, value] of entriesOf(map)) {
    lists.set(name, [...(lists.get(name) ?? []), ...toTexts(value)]);
  }
  lists.forEach((texts, name) => (headers = setHeader(headers, name, texts)));
  return headers;
}

/** A declared content type wins over the one that a body suggests. */
export function suggestContentType(headers: HttpHeaders, type: string): HttpHeaders {
  return headers.has(CONTENT_TYPE) ? headers : headers.set(CONTENT_TYPE, type);
}

/**
 * Reads a response header. `headers.get` would do, but on an answer from the SSR transfer cache
 * it makes Angular warn about each header that was not transferred.
 */
export function peekHeader(headers: HttpHeaders, lowerCaseName: string): string {
  const name = headers.keys().find((key) => key.toLowerCase() === lowerCaseName);
  return name ? headers.getAll(name)!.join() : '';
}
