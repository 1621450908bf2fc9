import type { Server } from 'node:http';
import Provider, { type KoaContextWithOIDC } from 'oidc-provider';
import { CLIENT_ID, type SignIn } from '../app/contract';
import type { Journal } from './journal';
import { providerConfig } from './provider-config';
import { ProviderStore } from './provider-store';

/** A real OpenID provider, with the handles that the tests need. */
export class IdentityProvider {
  private readonly accessTokens = new ProviderStore();
  private readonly provider: Provider;
  /** What the next request to the token endpoint waits for. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    server: Server,
    readonly issuer: string,
    appOrigin: string,
    private readonly journal: Journal,
  ) {
    this.provider = new Provider(issuer, providerConfig(appOrigin, this.accessTokens));
    this.provider.on('grant.revoked', (_, grantId) => journal.add('revoked', grantId));
    this.provider.use(async (context, next) => {
      if (context.path !== '/token') return next();
      // The provider checks a refresh token and marks it used in two steps. Taking requests in
      // turn stands in for a transaction, so that no reuse slips between them.
      await (this.turn = this.turn.then(next));
      journal.add('spent', String((context as KoaContextWithOIDC).oidc.params?.['refresh_token']));
    });
    server.on('request', this.provider.callback());
  }

  /** Issues what a login would. The login pages themselves are no concern of the library. */
  async signIn(user: string): Promise<SignIn> {
    const { AccessToken, Client, Grant, RefreshToken } = this.provider;
    const scope = 'openid offline_access';
    const grant = new Grant({ accountId: user, clientId: CLIENT_ID });
    grant.addOIDCScope(scope);
    const claims = {
      accountId: user,
      client: (await Client.find(CLIENT_ID))!,
      grantId: await grant.save(),
      gty: 'authorization_code',
      scope,
    };
    return {
      user,
      accessToken: await new AccessToken(claims).save(),
      refreshToken: await new RefreshToken(claims).save(),
    };
  }

  /** The provider's own check, called directly: introspection would double a run's requests. */
  async isActive(accessToken: string): Promise<boolean> {
    return (await this.provider.AccessToken.find(accessToken)) !== undefined;
  }

  /** Ends the access tokens that are alive, and gives them. */
  expireAccessTokens(): string[] {
    const tokens = this.accessTokens.expireAll();
    this.journal.add('expired', ...tokens);
    return tokens;
  }

  /** Keeps the token endpoint's next requests waiting. */
  holdRefreshesUntil(release: Promise<void>): void {
    this.turn = this.turn.then(() => release);
  }
}
