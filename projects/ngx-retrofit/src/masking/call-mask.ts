import { HttpHeaders } from '@angular/common/http';
import { CallContext } from '../chain/call';
import { Client } from '../chain/client';
import { Mask } from './mask';
import { secretsInPath } from './path-secrets';
import { secretNamesOf } from './secret-names';

/** What hides the secrets of a call's latest attempt, in anything that shows it. */
export interface CallMask {
  readonly mask: Mask;
  url(url: string): string;
  headers(headers: HttpHeaders): Record<string, string>;
}

export function maskFor(call: CallContext, client: Client): CallMask {
  const names = secretNamesOf(client);
  const inPath = secretsInPath(call.place, names);
  const mask = new Mask(names, [call.auth?.sentAs.token, ...inPath.values]);
  return {
    mask,
    url: (url) => mask.text(inPath.hideIn(url)),
    headers: (headers) =>
      Object.fromEntries(
        headers
          .keys()
          .map((name) => [name, `${mask.field(name, headers.getAll(name)!.join(', '))}`]),
      ),
  };
}
