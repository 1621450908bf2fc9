import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, LOCALE_ID } from '@angular/core';
import {
  authInterceptor,
  commonParamsInterceptor,
  loggingInterceptor,
  provideRetrofit,
  toHttpClientError,
  withCommonParams,
  withDevLogging,
  withErrorMapper,
  withToken,
} from 'ngx-retrofit';
import { redirectToLogin } from 'ngx-retrofit/router';
import { baseUrlInterceptor } from './base-url.interceptor';
import { errorInterceptor } from './error.interceptor';
import { toFailure } from './failure';
import { Session } from './session';

export const providers = [
  provideHttpClient(
    withInterceptors([
      baseUrlInterceptor,
      errorInterceptor,
      authInterceptor(),
      commonParamsInterceptor(),
      loggingInterceptor(),
    ]),
  ),
  provideRetrofit(
    { baseUrl: '/api' },
    withToken({
      token: () => inject(Session).token(),
      onExpired: () => {
        inject(Session).token.set(null);
        redirectToLogin('/login');
      },
    }),
    withCommonParams(() => ({ headers: { 'Accept-Language': inject(LOCALE_ID) } })),
    withDevLogging(),
    withErrorMapper((error) => toFailure(toHttpClientError(error))),
  ),
];
