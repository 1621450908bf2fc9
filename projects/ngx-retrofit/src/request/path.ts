import { encode } from './percent-encoding';
import { refuse } from './refusal';
import { toTexts } from './values';

/** Splits a template into text at the even places and placeholder names at the odd ones. */
export function splitTemplate(template: string): string[] {
  return template.split(/{([^{}]*)}/);
}

/** Joins with exactly one slash, except before `:` or `?`. An absolute URL stands alone. */
export function joinPaths(head: string, tail: string): string {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(tail)) return tail;
  if (!tail || /^[:?]/.test(tail)) return head + tail;
  return `${head.replace(/\/+$/, '')}/${tail.replace(/^\/+/, '')}`;
}

/** The scheme and authority that a URL starts with, as written. Empty for a relative URL. */
export function writtenOrigin(url: string): string {
  return /^([a-z][a-z\d+.-]*:)?\/\/[^/?#]*/i.exec(url)?.[0] ?? '';
}

/** An argument as it stands in a path. A list is joined with commas. */
export function toPathValue(value: unknown, encoded: boolean | undefined): string {
  if (Number.isSafeInteger(value)) return `${value}`;
  const texts = toTexts(value);
  const given = texts.join();
  if (!given) refuse('is missing or empty');
  if (encoded && /[\\?#\p{Cc}]/u.test(given)) refuse('holds \\, ?, # or a control character');
  // Browsers resolve these before they send, so the request would reach another resource.
  if ((encoded ? /(^|\/)(\.|%2e){1,2}(\/|$)/i : /^(\.|%2e){1,2}$/i).test(given)) {
    refuse('must not be . or ..');
  }
  // A URL parser trims spaces from the end, which could leave a bare `..` there.
  return encoded ? given.replaceAll(' ', '%20') : texts.map(encode).join();
}

export function appendQuery(url: string, query: string): string {
  return `${url}${url.includes('?') ? '&' : '?'}${query}`;
}

/** Finds a split template at the end of a URL's path. Gives all of that text, and then each piece. */
export function matchTemplate(template: readonly string[], url: string): string[] | null {
  const match = (value: string): string[] | null => {
    const groups = template.map(
      (piece, place) => `(${place % 2 ? value : piece.replace(/\W/g, '\\$&')})`,
    );
    return new RegExp(`${groups.join('')}$`).exec(url.split('?')[0]);
  };
  // An `encoded` value may hold slashes, so it gets a second, wider try.
  return match('[^/]+') ?? match('.+?');
}
