import {
  HttpClient,
  HttpContext,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { importProvidersFrom, inject, Injectable } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Api,
  asObservable,
  ENDPOINT,
  GET,
  POST,
  provideRetrofit,
  Query,
  retrofitInterceptor,
  RetrofitModule,
  withAuth,
  withCallInterceptors,
  withEnvelope,
} from 'ngx-retrofit';
import { declare, fail, only, sent, valueOf, watch } from '../../test/calls';
import { overTheWire } from '../../test/wire';

function provide(interceptors: HttpInterceptorFn[], ...providers: any[]): void {
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(withInterceptors(interceptors)),
      provideHttpClientTesting(),
      providers,
    ],
  });
}

@Injectable({ providedIn: 'root' })
class Settings {
  base = '/one';
}

describe('a client', () => {
  it("comes from a module too, and ends in the app's own interceptors", () => {
    const naming: HttpInterceptorFn = (request, next) =>
      next(request.clone({ setHeaders: { 'X-From': request.context.get(ENDPOINT)!.name } }));
    provide(
      [naming],
      importProvidersFrom(
        RetrofitModule.forRoot({ baseUrl: '/api' }, withEnvelope({ success: 0 })),
      ),
    );
    const { values } = watch(declare([GET('a')])());
    const request = only();
    request.flush({ code: 0, data: 1 });
    expect([request.request.headers.get('X-From'), values]).toEqual(['Example.call', [1]]);
  });

  it('reads its base URL for each call, and gives its formats to parameters', () => {
    provide(
      [],
      provideRetrofit({ baseUrl: () => inject(Settings).base, arrays: 'comma', objects: 'dots' }),
    );
    const call = declare([GET('a')], [Query('l'), Query('r', { arrays: 'repeat' }), Query('o')])(
      [1, 2],
      [1, 2],
      { k: 1 },
    );
    watch(call);
    TestBed.inject(Settings).base = 'https://two.test';
    watch(call);
    expect(sent().map(({ request }) => request.urlWithParams)).toEqual([
      '/one/a?l=1,2&r=1&r=2&o.k=1',
      'https://two.test/a?l=1,2&r=1&r=2&o.k=1',
    ]);
  });

  it('keeps its features from another client', () => {
    @Api({ client: 'cdn' })
    class Files {
      @GET() get() {
        return asObservable();
      }
    }
    provide(
      [],
      provideRetrofit({ baseUrl: '/api' }, withAuth({ token: () => 't' })),
      provideRetrofit({ name: 'cdn', baseUrl: '/cdn' }),
    );
    watch(declare([GET()])());
    watch(TestBed.inject(Files).get());
    expect(
      sent().map(({ request }) => [request.url, request.headers.get('Authorization')]),
    ).toEqual([
      ['/api', 'Bearer t'],
      ['/cdn', null],
    ]);
  });

  it('wraps what a base URL throws', () => {
    const cause = new Error('no settings');
    provide(
      [],
      provideRetrofit({
        baseUrl: () => {
          throw cause;
        },
      }),
    );
    expect(watch(declare([GET()])()).error).toEqual(
      jasmine.objectContaining({ kind: 'unknown', endpoint: 'Example.call', cause }),
    );
  });
});

overTheWire("the app's XSRF protection", (wire) => {
  afterEach(() => void (document.cookie = 'XSRF-TOKEN=; max-age=0; path=/'));

  it('sees a decorated call', async () => {
    document.cookie = 'XSRF-TOKEN=guard; path=/';
    wire().provide();
    await valueOf(declare([POST()])());
    expect((await wire().last()).headers['x-xsrf-token']).toBe('guard');
  });
});

describe('retrofitInterceptor()', () => {
  const features = () => [withEnvelope({ success: 0 }), withAuth({ token: () => 't' })];

  it('treats plain requests at or below the base URL, by whole segments', () => {
    provide([retrofitInterceptor()], provideRetrofit({ baseUrl: '/api/' }, ...features()));
    const urls = {
      '/api': true,
      '/api/a?b=1': true,
      [`${location.origin}/api/a`]: true,
      '/apiary': false,
      '/api/../a': false,
      'https://b.test/api/a': false,
      'http://[': false,
    };
    for (const [url, treated] of Object.entries(urls)) {
      const { values } = watch(TestBed.inject(HttpClient).get(url));
      const request = only();
      request.flush({ code: 0, data: 1 });
      expect([request.request.headers.has('Authorization'), request.request.transferCache, values])
        .withContext(url)
        .toEqual(treated ? [true, false, [1]] : [false, undefined, [{ code: 0, data: 1 }]]);
    }
  });

  it('gives the same errors', () => {
    provide([retrofitInterceptor()], provideRetrofit({ baseUrl: '/api' }, ...features()));
    const outcome = watch(TestBed.inject(HttpClient).delete('/api/a?key=s3cret'));
    fail(only(), 404);
    expect(outcome.error).toEqual(
      jasmine.objectContaining({
        kind: 'http',
        endpoint: null,
        method: 'DELETE',
        url: '/api/a',
        message: 'DELETE /api/a: HTTP 404',
      }),
    );
  });

  it('treats no request twice, and leaves a shared context usable', () => {
    const seen = jasmine.createSpy('interceptor').and.callFake((request, next) => next(request));
    provide(
      [retrofitInterceptor('v2'), retrofitInterceptor()],
      provideRetrofit({ baseUrl: '/api' }, withCallInterceptors([seen])),
      provideRetrofit({ name: 'v2', baseUrl: '/api/v2' }, withCallInterceptors([seen])),
    );
    const plain = TestBed.inject(HttpClient).get('/api/v2/a', { context: new HttpContext() });
    [declare([GET()])(), plain, plain].forEach(watch);
    expect(seen).toHaveBeenCalledTimes(3);
  });

  it('lets through the request that loads the base URL', fakeAsync(() => {
    @Injectable({ providedIn: 'root' })
    class Config {
      readonly loaded = watch(inject(HttpClient).get('/config.json'));
    }
    provide(
      [retrofitInterceptor()],
      provideRetrofit({ baseUrl: () => inject(Config).loaded.values[0].api }),
    );
    const { loaded } = TestBed.inject(Config);
    tick();
    only().flush({ api: '/api' });
    expect(loaded.values).toEqual([{ api: '/api' }]);
  }));
});
