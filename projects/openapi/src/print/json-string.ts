import type { Operation } from '../operation/operation.js';

export const JSON_STRING_MODULE = 'json-string';

/** Written beside the services, and only if one of them needs it. */
export const JSON_STRING_SOURCE = `import type { HttpInterceptorFn } from '@angular/common/http';

/** Sends a string body as a JSON string, in quotes. Without this it would go as plain text. */
export const jsonString: HttpInterceptorFn = (request, next) => {
  if (typeof request.body !== 'string') return next(request);
  const contentType = request.headers.get('Content-Type') ?? 'application/json';
  const body = JSON.stringify(request.body);
  return next(request.clone({ body, setHeaders: { 'Content-Type': contentType } }));
};`;

export function sendsJsonString({ body }: Operation): boolean {
  return body?.kind === 'whole' && body.isJsonString === true;
}
