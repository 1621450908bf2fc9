import { generateKeyPairSync } from 'node:crypto';
import type { Configuration } from 'oidc-provider';
import { CLIENT_ID } from '../app/contract';
import { ProviderStore } from './provider-store';

/** Longer than any test, so that a token ends only when the test says so. */
const HOUR = 3600;

export function providerConfig(appOrigin: string, accessTokens: ProviderStore): Configuration {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return {
    // With rotation, the provider answers a second use of a refresh token by revoking the grant.
    rotateRefreshToken: true,
    clients: [
      {
        client_id: CLIENT_ID,
        token_endpoint_auth_method: 'none',
        grant_types: ['authorization_code', 'refresh_token'],
        redirect_uris: [appOrigin],
      },
    ],
    clientDefaults: { id_token_signed_response_alg: 'ES256' },
    clientBasedCORS: (_, origin) => origin === appOrigin,
    features: { devInteractions: { enabled: false } },
    adapter: (kind) => (kind === 'AccessToken' ? accessTokens : new ProviderStore()),
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    ttl: { AccessToken: HOUR, Grant: HOUR, IdToken: HOUR, RefreshToken: HOUR },
  };
}
