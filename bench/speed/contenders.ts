import {
  HttpBackend,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { inject } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import axios, { AxiosRequestConfig } from 'axios';
import { provideRetrofit, withAuth, withCommonParams, withEnvelope } from 'ngx-retrofit';
import { Observable, of } from 'rxjs';
import { ServiceBuilder } from 'ts-retrofit';
import { DelonApi } from './delon.api';
import { Account, Envelope, HAND_WRITTEN_INTERCEPTORS, HandWrittenService } from './hand-written';
import { OurApi } from './ours.api';
import { TsRetrofitApi } from './ts-retrofit.api';

export interface Contender {
  readonly name: string;
  call(id: number, done: (value: unknown) => void): void;
  /** The URL and the token of the latest request. */
  lastRequest(): string;
}

export const USER = { id: 7, name: 'Ada' };

/** The same call in each library. `full` adds the envelope, common params and a token. */
export async function contenders(full: boolean): Promise<Contender[]> {
  const body = full ? { code: 0, data: USER } : USER;
  const features = [
    withEnvelope({ success: 0 }),
    withCommonParams(() => ({ query: { device: 'web', user: inject(Account).id } })),
    withAuth({
      token: () => inject(Account).token,
      onExpired: () => (inject(Account).token = null),
    }),
  ];

  const onAngular = async (
    name: string,
    service: typeof OurApi | typeof DelonApi | typeof HandWrittenService,
  ): Promise<Contender> => {
    let last: HttpRequest<unknown>;
    const backend = {
      handle(request: HttpRequest<unknown>): Observable<HttpResponse<unknown>> {
        // A real back end reads the headers, which Angular builds lazily.
        (last = request).headers.keys();
        return of(new HttpResponse({ body }));
      },
    };
    const isOurs = service === OurApi;
    const { injector } = await createApplication({
      providers: [
        provideHttpClient(withInterceptors(full && !isOurs ? HAND_WRITTEN_INTERCEPTORS : [])),
        provideRetrofit({ baseUrl: '/api' }, ...(full ? features : [])),
        { provide: HttpBackend, useValue: backend },
      ],
    });
    const api = injector.get<Pick<OurApi, 'get'>>(service);
    return {
      name,
      call: (id, done) => api.get(id, 'name', 2).subscribe(done),
      lastRequest: () => `${last.urlWithParams} ${last.headers.get('Authorization')}`,
    };
  };

  return [
    await onAngular('hand-written', HandWrittenService),
    await onAngular('ngx-retrofit', OurApi),
    await onAngular('@delon/theme', DelonApi),
    tsRetrofit(full, body),
  ];
}

function tsRetrofit(full: boolean, data: unknown): Contender {
  let last = '';
  const account = new Account();
  const client = axios.create({
    adapter: async (config: AxiosRequestConfig) => {
      last = `${axios.getUri(config)} ${config.headers['Authorization'] ?? null}`;
      return { data, status: 200, statusText: 'OK', headers: {}, config };
    },
  });
  if (full) {
    client.interceptors.request.use((config) => {
      config.headers['Authorization'] = `Bearer ${account.token}`;
      config.params = { ...config.params, device: 'web', user: account.id };
      return config;
    });
    client.interceptors.response.use((response) => {
      const envelope = response.data as Envelope;
      if (envelope.code !== 0) throw new Error(envelope.message);
      return { ...response, data: envelope.data };
    });
  }
  const api = new ServiceBuilder().setEndpoint('').setStandalone(client).build(TsRetrofitApi);
  return {
    name: 'ts-retrofit',
    call: (id, done) => void api.get(id, 'name', 2).then((response) => done(response.data)),
    lastRequest: () => last,
  };
}
