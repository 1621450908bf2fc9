import { provideHttpClient } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import {
  Cached,
  CacheStore,
  Convert,
  Envelope,
  GET,
  Header,
  provideRetrofit,
  Query,
  RequestOptions,
  ResponseType,
  RetrofitFeature,
  withAuth,
  withCache,
  withCommonParams,
  withEnvelope,
} from 'ngx-retrofit';
import { declare } from './calls';

/** The ways of signing in, and the calls, with which `released-store.ts` was written. */
export const SIGN_INS: Record<string, RetrofitFeature[]> = {
  anonymous: [],
  'a token': [withAuth({ token: () => 'token-1' })],
  'a token in the query': [withAuth({ token: () => 'token-1', sendAs: { query: 'sid' } })],
  'user()': [withAuth({ token: () => 'token-1', user: () => 'ada' })],
};

export const STORED_CALLS = [
  () =>
    declare([GET('plants')], [Query('in', { arrays: 'comma' }), Header('Accept-Language')])(
      ['north', 'south'],
      'de',
    ),
  () => declare([GET('plants/7'), Envelope(false), Convert(false), Cached({ tags: ['plant'] })])(),
  () => declare([GET('notes'), ResponseType('text'), RequestOptions({ withCredentials: true })])(),
];

export function openStore(store: CacheStore, signIn: RetrofitFeature[]): void {
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      provideHttpClient(),
      provideHttpClientTesting(),
      provideRetrofit(
        { baseUrl: 'https://garden.example/api' },
        withCache({ ttl: Infinity, store }),
        withEnvelope({ success: 0 }),
        withCommonParams({ query: { device: 'web' } }),
        ...signIn,
      ),
    ],
  });
}
