import { HttpClient, HttpContext, HttpInterceptorFn, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import {
  ANONYMOUS,
  authInterceptor,
  provideRetrofit,
  retrofitInterceptor,
  withToken,
} from 'ngx-retrofit';
import { errorOf } from '../../../test/calls';
import { overTheWire, provideHttpOver } from '../../../test/wire';

overTheWire('a plain request outside baseUrl that gets 401', (wire) => {
  let warn: jasmine.Spy;
  let token: () => string | Promise<string>;
  beforeEach(() => void (token = () => 't'));
  beforeEach(() => ((warn = spyOn(console, 'warn')), wire().reply({ status: 401 })));

  function setUp(...interceptors: HttpInterceptorFn[]) {
    const auth = withToken({ token, classifyError: () => 'expired' });
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver(wire().backend, withInterceptors(interceptors)),
        provideRetrofit({ baseUrl: `${wire().baseUrl}/api` }, auth),
        provideRetrofit({ baseUrl: `${wire().baseUrl}/management`, name: 'management' }, auth),
      ],
    });
    const http = TestBed.inject(HttpClient);
    return (path: string, options = {}, base = wire().baseUrl) =>
      errorOf(http.get(`${base}/${path}`, options));
  }

  for (const [name, interceptor] of Object.entries({ authInterceptor, retrofitInterceptor })) {
    it(`is explained once under ${name}, without its query`, async () => {
      const get = setUp(interceptor());
      await get('management/x?secret');
      expect((await get('management/x')).status).toBe(401);
      expect(warn).toHaveBeenCalledOnceWith(
        jasmine.stringContaining(`management/x: HTTP 401. ${name}() gave it no token`),
      );
      expect(warn.calls.first().args[0]).not.toContain('secret');
    });
  }

  it('is not warned of where the second client has failed it unsent', async () => {
    token = () => Promise.reject(new Error('login_required'));
    const get = setUp(authInterceptor(), authInterceptor('management'));
    expect([(await get('management/x')).status, warn.calls.count()]).toEqual([401, 0]);
    expect(await wire().requests()).toEqual([]);
  });

  it('is not warned of once a second client signs it, and once if neither does', async () => {
    const get = setUp(authInterceptor(), authInterceptor('management'));
    await get('management/x');
    expect([(await wire().last()).headers['authorization'], warn.calls.count()]).toEqual([
      'Bearer t',
      0,
    ]);
    await get('elsewhere');
    expect(warn).toHaveBeenCalledTimes(1);
  });

  it('is not warned of if it wants no token', async () => {
    const get = setUp(authInterceptor());
    await get('a', { context: new HttpContext().set(ANONYMOUS, true) });
    await get('b', { headers: { Authorization: 'Basic x' } });
    await get('c', {}, wire().foreignUrl);
    expect(warn).not.toHaveBeenCalled();
  });
});
