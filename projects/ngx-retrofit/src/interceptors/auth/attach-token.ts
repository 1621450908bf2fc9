import { HttpRequest } from '@angular/common/http';
import { setHeader } from '../../request/headers';
import { writing } from '../../request/refusal';
import { AuthOptions } from './auth-options';

const BEARER = { header: 'Authorization', prefix: 'Bearer ' };

/** Whether the call fills the token's header or query value itself. Its 401 then says nothing about the token. */
export function hasOwnCredentials(
  request: HttpRequest<unknown>,
  { token, sendAs = BEARER }: AuthOptions,
): boolean {
  return (
    !!token &&
    ('header' in sendAs ? request.headers.has(sendAs.header) : request.params.has(sendAs.query))
  );
}

export function attachToken(
  request: HttpRequest<unknown>,
  token: string | undefined,
  { sendAs = BEARER }: AuthOptions,
): HttpRequest<unknown> {
  if (!token) return request;
  // The transfer cache would put a private answer in the page, unless it saw `Authorization`.
  const transferCache = request.transferCache ?? false;

  return writing(request, 'token()', () => {
    if ('header' in sendAs) {
      // A scheme such as "Token" needs its space; a prefix such as "token=" does not.
      const prefix = (sendAs.prefix ?? '').replace(/[a-z\d]$/i, '$& ');
      const headers = setHeader(request.headers, sendAs.header, prefix + token);
      return request.clone({ transferCache, headers });
    }
    // A link from the server may repeat an earlier token.
    const url = request.url.replace(/([?&])([^&=?]*)=[^&]*/g, (pair, lead: string, name: string) =>
      name === sendAs.query ? lead : pair,
    );
    return request.clone({ transferCache, url, setParams: { [sendAs.query]: token } });
  });
}
