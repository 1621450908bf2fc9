import type { Operation } from '../operation/operation.js';

export const JSON_STRING_MODULE = 'json-string';

/** No generated service uses it, but users' copies and subclasses of one may import it. */
export const JSON_STRING_SOURCE = `import type { HttpInterceptorFn } from '@angular/common/http';

/**
 * Sends a string body as a JSON string, in quotes.
 *
 * @deprecated Give the body's decorator the option \`json: true\`.
 */
export const jsonString: HttpInterceptorFn = (request, next) => {
  if (typeof request.body !== 'string') return next(request);
  const contentType = request.headers.get('Content-Type') ?? 'application/json';
  const body = JSON.stringify(request.body);
  return next(request.clone({ body, setHeaders: { 'Content-Type': contentType } }));
};`;

export function sendsJsonString({ body }: Operation): boolean {
  return body?.kind === 'whole' && body.isJsonString === true;
}
