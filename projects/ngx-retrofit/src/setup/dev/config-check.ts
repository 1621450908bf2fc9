import { RetrofitConfig } from '../../chain/client';
import { ProvidedClient } from '../../chain/client-token';
import { policyAt } from '../../chain/settings';
import { Stage } from '../../chain/stages';
import { DefinitionError } from '../../errors/definition-error';

export function checkConfig({ baseUrl, trustedOrigins = [] }: RetrofitConfig): void {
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

const SETTINGS_FOR: Partial<Record<Stage, string>> = {
  auth: 'withToken() or withAuth()',
  commonParams: 'withCommonParams()',
  logging: 'withLogging() or withDevLogging()',
};

export function checkHasPolicy(
  { settings }: ProvidedClient,
  interceptor: string,
  stage: Stage,
): void {
  if (policyAt(stage, settings)) return;
  throw new DefinitionError(
    `${interceptor}: its client has nothing to give. Add ${SETTINGS_FOR[stage]} to provideRetrofit().`,
  );
}
