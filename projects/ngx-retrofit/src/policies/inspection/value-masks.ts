import { CallContext } from '../../chain/call';
import { Client } from '../../chain/client';
import { Mask } from '../../masking/mask';
import { secretsInPath } from '../../masking/path-secrets';
import { secretNamesOf } from '../../masking/secret-names';
import { setRecent } from './recent-map';

const MAX_TOKENS = 20;

/**
 * Masks answers. A kept answer may echo the token of the call that fetched it, while the call that
 * is given it has a newer token or has not been through auth. So these masks hide all recent tokens.
 */
export class ValueMasks {
  private readonly tokens = new Map<string, true>();

  constructor(private readonly client: Client) {}

  noteToken({ auth }: CallContext): void {
    if (auth?.sentAs.token) setRecent(this.tokens, auth.sentAs.token, true, MAX_TOKENS);
  }

  maskOf(call?: CallContext): Mask {
    const names = secretNamesOf(this.client);
    const inPath = call ? secretsInPath(call.place, names).values : [];
    return new Mask(names, [call?.auth?.sentAs.token, ...this.tokens.keys(), ...inPath]);
  }
}
