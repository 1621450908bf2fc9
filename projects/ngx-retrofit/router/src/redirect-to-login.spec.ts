import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { ActivatedRouteSnapshot, provideRouter, Router } from '@angular/router';
import { GET, withAuth } from 'ngx-retrofit';
import { redirectToLogin } from 'ngx-retrofit/router';
import { declare, fail, mockBackend, only, watch } from '../../test/calls';

describe('redirectToLogin()', () => {
  const call = declare([GET()]);
  let redirect: () => void;
  let router: Router;

  const expire = () => {
    watch(call());
    fail(only(), 401);
    tick();
  };
  const visit = (url: string) => {
    router.navigateByUrl(url).catch(() => undefined);
    tick();
  };

  beforeEach(() => {
    redirect = () => redirectToLogin('/login');
    const routes = [
      { path: 'resolved', children: [], resolve: { data: () => call() } },
      { path: 'by-config', redirectTo: 'auth/sign-in' },
      {
        path: 'by-guard',
        children: [],
        canActivate: [
          (route: ActivatedRouteSnapshot) =>
            router.createUrlTree(['/auth/sign-in'], { queryParams: route.queryParams }),
        ],
      },
      {
        path: 'by-navigating',
        children: [],
        canActivate: [
          ({ queryParams }: ActivatedRouteSnapshot) =>
            !router.navigate(['/auth/sign-in'], { queryParams }),
        ],
      },
      { path: '**', children: [] },
    ];
    TestBed.configureTestingModule({ providers: [provideRouter(routes), provideLocationMocks()] });
    mockBackend(withAuth({ onExpired: () => redirect() }));
    router = TestBed.inject(Router);
  });

  it('remembers the place, and does nothing on the login route', fakeAsync(() => {
    visit('/orders/7?tab=a#b');
    expire();
    expire();
    expect(router.url).toBe('/login?returnUrl=%2Forders%2F7%3Ftab%3Da%23b');
  }));

  for (const path of ['by-config', 'by-guard', 'by-navigating']) {
    it(`keeps the place where the login route redirects ${path}`, fakeAsync(() => {
      redirect = () => redirectToLogin(path);
      for (const place of ['/orders', '/bills']) {
        visit(place);
        expire();
        expire();
        expect(router.url).toBe(`/auth/sign-in?returnUrl=${encodeURIComponent(place)}`);
      }
    }));
  }

  it("remembers where a resolver's navigation was going", fakeAsync(() => {
    visit('/home');
    visit('/resolved?x=1');
    fail(only(), 401);
    tick();
    expect(router.url).toBe('/login?returnUrl=%2Fresolved%3Fx%3D1');
  }));

  it('reads the address before the first navigation, and takes its own parameter and query', fakeAsync(() => {
    redirect = () => redirectToLogin('login?why=expired', { returnParam: 'next' });
    TestBed.inject(Location).go('/login-help');
    expire();
    expect(router.url).toBe('/login?why=expired&next=%2Flogin-help');
  }));
});
