import {
  FetchBackend,
  HttpBackend,
  type HttpErrorResponse,
  type HttpInterceptorFn,
  HttpXhrBackend,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { type ApplicationConfig, inject } from '@angular/core';
import { provideRetrofit, withAuth, withConcurrency } from 'ngx-retrofit';
import { tap } from 'rxjs';
import { CLIENT_ID, type Launch } from './contract';
import { TokenApi } from './token.api';
import type { TokenStore } from './token-store';

const refusedTokens = new Set<string>();

/** Only the tab can tell that a 401 has reached it. The server knows no more than that it left. */
const reportRefusals: HttpInterceptorFn = (request, next) =>
  next(request).pipe(
    tap({
      error({ status }: HttpErrorResponse) {
        const accessToken = request.headers.get('Authorization')?.replace('Bearer ', '');
        if (status !== 401 || !accessToken || refusedTokens.has(accessToken)) return;
        refusedTokens.add(accessToken);
        window.reportRefusal(accessToken);
      },
    }),
  );

function refresh(store: TokenStore, issuer: string) {
  const { user = '', refreshToken } = store.read() ?? {};
  return inject(TokenApi)
    .grant(`${issuer}/token`, {
      grant_type: 'refresh_token',
      client_id: CLIENT_ID,
      refresh_token: refreshToken,
    })
    .pipe(
      tap((tokens) =>
        store.write({ user, accessToken: tokens.access_token, refreshToken: tokens.refresh_token }),
      ),
    );
}

export function appConfig(
  { backEnd, knowsUser, concurrency, tab, issuer }: Launch,
  store: TokenStore,
): ApplicationConfig {
  return {
    providers: [
      provideHttpClient(withInterceptors([reportRefusals])),
      // Both by name, since Angular's majors differ in their default.
      { provide: HttpBackend, useClass: backEnd === 'XHR' ? HttpXhrBackend : FetchBackend },
      provideRetrofit(
        { baseUrl: `/api/${tab}` },
        withAuth({
          token: () => store.read()?.accessToken,
          user: knowsUser ? () => store.read()?.user : undefined,
          refresh: () => refresh(store, issuer),
          onExpired() {
            store.write(null);
            window.reportSignOut();
          },
        }),
        ...(concurrency ? [withConcurrency(concurrency)] : []),
      ),
    ],
  };
}
