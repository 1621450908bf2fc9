import { HttpRequest } from '@angular/common/http';
import { setHeader } from '../../request/headers';
import { writing } from '../../request/refusal';
import { pastTransferCache } from '../../request/transfer-cache';
import { TokenOptions } from './auth-options';

const BEARER = { header: 'Authorization', prefix: 'Bearer ' };

/** Whether the call fills the token's header or query value itself. Its 401 then says nothing about the token. */
export function hasOwnCredentials(
  request: HttpRequest<unknown>,
  { token, sendAs = BEARER }: TokenOptions,
): boolean {
  return (
    !!token &&
    ('header' in sendAs ? request.headers.has(sendAs.header) : request.params.has(sendAs.query))
  );
}

export type Attach = (request: HttpRequest<unknown>, token: string) => HttpRequest<unknown>;

export function tokenAttacher({ sendAs = BEARER }: TokenOptions): Attach {
  const attach =
    'header' in sendAs ? inHeader(sendAs.header, sendAs.prefix) : inQuery(sendAs.query);
  return (request, token) => writing(request, 'token()', () => attach(request, token));
}

function inHeader(name: string, prefix = ''): Attach {
  // A scheme such as "Token" needs its space; a prefix such as "token=" does not.
  const lead = prefix.replace(/[a-z\d]$/i, '$& ');
  return (request, token) =>
    pastTransferCache(request, { headers: setHeader(request.headers, name, lead + token) });
}

function inQuery(name: string): Attach {
  return (request, token) => {
    // A link from the server may repeat an earlier token.
    const url = request.url.replace(
      /([?&])([^&=?]*)=[^&]*/g,
      (pair, lead: string, other: string) => (other === name ? lead : pair),
    );
    return pastTransferCache(request, { url, params: request.params.set(name, token) });
  };
}
