import { HttpRequest } from '@angular/common/http';

type Changes = Partial<Pick<HttpRequest<unknown>, 'url' | 'params' | 'headers'>>;

/**
 * A clone that keeps away from the SSR transfer cache, unless `@RequestOptions` says otherwise. That
 * cache would put a token's answer in the page, and answer a retry with the failure that caused it.
 */
export function pastTransferCache(
  request: HttpRequest<unknown>,
  changes: Changes = {},
): HttpRequest<unknown> {
  const { url, params, headers } = changes;
  return request.clone({ url, params, headers, transferCache: request.transferCache ?? false });
}
