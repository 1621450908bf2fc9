import { from, map, Observable, of } from 'rxjs';

/** The JSON in a body that came as text, bytes or a blob; or, if it holds none, the body itself. */
export function jsonIn(body: unknown): Observable<unknown> {
  const text: Observable<unknown> = body instanceof Blob ? from(body.text()) : of(textIn(body));
  return text.pipe(map((content) => parseOr(content, body)));
}

export function textIn(body: unknown): unknown {
  return body instanceof ArrayBuffer ? new TextDecoder().decode(body) : body;
}

export function parseOr(text: unknown, fallback: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : fallback;
  } catch {
    return fallback;
  }
}

/** Says what came in place of JSON. It quotes nothing, since a body may hold secrets. */
export function whyNotJson(contentType: string | null, startsWithTag: boolean): string {
  const type = /^[\w.+-]+\/[\w.+-]+/.exec(contentType ?? '')?.[0] ?? '';
  if (startsWithTag || type.includes('html')) {
    return `the answer is ${type.includes('/xml') ? 'XML' : 'HTML'}, not JSON`;
  }
  return type && !/json/i.test(type)
    ? `the answer is ${type}, not JSON; ask for it with @ResponseType`
    : 'the answer is not valid JSON';
}
