import { BrowserPlatformLocation, PlatformLocation } from '@angular/common';
import {
  HttpClient,
  HttpContext,
  withInterceptors,
  withXsrfConfiguration,
} from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { ANONYMOUS, provideRetrofit, retrofitInterceptor, withAuth } from 'ngx-retrofit';
import { of } from 'rxjs';
import { errorOf, valueOf } from '../../test/calls';
import { overTheWire, provideHttpOver } from '../../test/wire';

overTheWire('auth for a plain request', (wire) => {
  const setCookie = (value: string) =>
    void (document.cookie = `CSRF=${value}; path=/${value ? '' : '; max-age=0'}`);
  afterEach(() => setCookie(''));

  function setUp(headerName: string | undefined): HttpClient {
    const auth = withAuth({ token: () => 't', refresh: () => of(setCookie('new')) });
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver(
          wire().backend,
          withXsrfConfiguration({ cookieName: 'CSRF', headerName }),
          withInterceptors([retrofitInterceptor()]),
        ),
        provideRetrofit({ baseUrl: wire().baseUrl }, auth),
        { provide: PlatformLocation, useClass: BrowserPlatformLocation },
      ],
    });
    return TestBed.inject(HttpClient);
  }

  for (const [cookie, header] of [
    ['old', 'x-own-name'],
    ['', undefined],
  ] as const) {
    it(`replays with the XSRF cookie that the refresh ${cookie ? 'rotated' : 'brought back'}`, async () => {
      setCookie(cookie);
      await wire().reply({ status: 401 }, { json: 1 });
      await valueOf(setUp(header).put(`${wire().baseUrl}/a`, {}));
      const values = (await wire().requests()).map(
        ({ headers }) => headers[header ?? 'x-xsrf-token'],
      );
      expect(values).toEqual([cookie || undefined, 'new']);
    });
  }

  it('needs no cookies, which a sandboxed frame may not read', async () => {
    spyOnProperty(Document.prototype, 'cookie').and.throwError('The document is sandboxed');
    await wire().reply({ json: 1 });
    expect(await valueOf(setUp(undefined).put(wire().foreignUrl, {}))).toBe(1);
  });

  it('is left out under ANONYMOUS', async () => {
    await wire().reply({ status: 401 });
    const context = new HttpContext().set(ANONYMOUS, true);
    const { kind } = await errorOf(setUp(undefined).get(`${wire().baseUrl}/a`, { context }));
    expect([
      kind,
      (await wire().requests()).map(({ headers }) => headers['authorization']),
    ]).toEqual(['http', [undefined]]);
  });
});
