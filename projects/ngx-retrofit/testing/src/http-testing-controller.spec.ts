import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Api,
  asObservable,
  asPromise,
  Body,
  BusinessError,
  ENDPOINT,
  GET,
  HttpStatusError,
  NetworkError,
  Path,
  POST,
  provideRetrofit,
  Query,
  RequestTimeoutError,
  Retry,
  withAuth,
  withEnvelope,
  withTimeout,
} from 'ngx-retrofit';
import type { Observable } from 'rxjs';
import { provideHttpOver } from '../../test/wire';

class NameTaken extends BusinessError {}

@Api('users')
class UserApi {
  @GET()
  search(@Query('q') text: string, @Query('tag') tags?: string[]): Observable<string[]> {
    return asObservable();
  }

  @GET('{id}')
  @Retry({ count: 1, delay: 100, maxDelay: 500 })
  get(@Path('id') id: number): Observable<string> {
    return asObservable();
  }

  @POST()
  create(@Body() user: { name: string }): Promise<number> {
    return asPromise();
  }
}

for (const backEnd of ['XHR', 'fetch'] as const) {
  describe(`HttpTestingController, in place of ${backEnd}`, () => {
    let api: UserApi;
    let http: HttpTestingController;
    let seen: unknown[];
    const see = (value: unknown) => seen.push(value);

    beforeEach(() => {
      TestBed.configureTestingModule({
        providers: [
          provideHttpOver(backEnd),
          provideHttpClientTesting(),
          provideRetrofit(
            { baseUrl: '/api' },
            withEnvelope({ success: 1, errors: { 2: NameTaken } }),
            withAuth({ token: () => 'abc' }),
            withTimeout(5000),
          ),
        ],
      });
      api = TestBed.inject(UserApi);
      http = TestBed.inject(HttpTestingController);
      seen = [];
    });

    afterEach(() => http.verify());

    it('sees a call at once, with its params, headers and endpoint', () => {
      api.search('a b', ['x', 'y']).subscribe(see);

      const call = http.expectOne('/api/users?q=a%20b&tag=x&tag=y');
      call.flush({ code: 1, data: ['Ann'] });

      expect(call.request.url).toBe('/api/users');
      expect(call.request.params.get('q')).toBe('a b');
      expect(call.request.params.getAll('tag')).toEqual(['x', 'y']);
      expect(call.request.headers.get('Authorization')).toBe('Bearer abc');
      expect(call.request.context.get(ENDPOINT)?.name).toBe('UserApi.search');
      expect(seen).toEqual([['Ann']]);
    });

    it('sees nothing before a subscription, and a cancellation after it', () => {
      const user$ = api.get(7);
      http.expectNone('/api/users/7');

      user$.subscribe().unsubscribe();

      expect(http.expectOne('/api/users/7').cancelled).toBeTrue();
    });

    it('gives typed errors', () => {
      for (const text of ['a', 'b', 'c']) api.search(text).subscribe({ error: see });

      http.expectOne('/api/users?q=a').flush({ code: 2, message: 'Taken' });
      http.expectOne('/api/users?q=b').flush('', { status: 404, statusText: 'Not Found' });
      http.expectOne('/api/users?q=c').error(new ProgressEvent('error'));

      expect(seen).toEqual([NameTaken, HttpStatusError, NetworkError].map(jasmine.any));
    });

    it('settles a Promise under fakeAsync', fakeAsync(() => {
      api.create({ name: 'Ann' }).then(see);

      const call = http.expectOne({ method: 'POST', url: '/api/users' });
      call.flush({ code: 1, data: 7 });
      tick();

      expect(call.request.body).toEqual({ name: 'Ann' });
      expect(seen).toEqual([7]);
    }));

    it('runs a back-off under fakeAsync', fakeAsync(() => {
      api.get(7).subscribe(see);

      http.expectOne('/api/users/7').flush('', { status: 503, statusText: 'Unavailable' });
      http.expectNone('/api/users/7');
      tick(500);
      http.expectOne('/api/users/7').flush({ code: 1, data: 'Ann' });

      expect(seen).toEqual(['Ann']);
    }));

    it('runs a timeout under fakeAsync', fakeAsync(() => {
      api.search('a').subscribe({ error: see });
      const call = http.expectOne('/api/users?q=a');

      tick(4999);
      expect(seen).toEqual([]);
      tick(1);

      expect(seen).toEqual([jasmine.any(RequestTimeoutError)]);
      expect(call.cancelled).toBeTrue();
    }));
  });
}
