import { RetrofitConfig } from '../../chain/client';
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
