import {
  EnvironmentProviders,
  InjectionToken,
  makeEnvironmentProviders,
  ModuleWithProviders,
  NgModule,
} from '@angular/core';
import { DefinitionError } from '../errors/definition-error';
import { Client, clientToken, RetrofitConfig } from './client';
import { RetrofitFeature } from './policy';

/** A feature that has work to do as the app starts. */
export interface EagerFeature extends RetrofitFeature {
  providers?(client: InjectionToken<Client>): EnvironmentProviders;
}

/**
 * Sets up a back end. The order of the features does not matter.
 *
 * ```ts
 * providers: [provideHttpClient(), provideRetrofit({ baseUrl: '/api' }, withLogging())]
 * ```
 */
export function provideRetrofit(
  config: RetrofitConfig,
  ...features: RetrofitFeature[]
): EnvironmentProviders {
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkConfig(config);
  const token = clientToken(config.name);
  return makeEnvironmentProviders([
    { provide: token, useFactory: () => new Client(config, features) },
    features.map((feature: EagerFeature) => feature.providers?.(token) ?? []),
  ]);
}

/** `provideRetrofit` for an NgModule app: `imports: [RetrofitModule.forRoot({ baseUrl: '/api' })]`. */
@NgModule()
export class RetrofitModule {
  static forRoot(
    config: RetrofitConfig,
    ...features: RetrofitFeature[]
  ): ModuleWithProviders<RetrofitModule> {
    return { ngModule: RetrofitModule, providers: [provideRetrofit(config, ...features)] };
  }
}

function checkConfig({ baseUrl, trustedOrigins = [] }: RetrofitConfig): void {
  if (typeof baseUrl === 'string' ? /[?#]/.test(baseUrl) : typeof baseUrl !== 'function') {
    throw new DefinitionError(
      'provideRetrofit: baseUrl must be a URL or a function that gives one, with no query or ' +
        'fragment. Send fixed query values with withCommonParams().',
    );
  }
  if (typeof baseUrl === 'string' && /^[^/]*:(?!\/\/)/.test(baseUrl)) {
    throw new DefinitionError(
      "provideRetrofit: baseUrl has a host but no scheme. Write it as in 'http://localhost:3000/api'.",
    );
  }
  if (trustedOrigins.some((origin) => !/^([a-z][a-z\d+.-]*:)?\/\/[^/*][^*]*$/i.test(origin))) {
    throw new DefinitionError(
      "provideRetrofit: write each of trustedOrigins in full, as in 'https://files.example.com'.",
    );
  }
}
