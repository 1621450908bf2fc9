import { isPlatformServer, Location } from '@angular/common';
import { inject, PLATFORM_ID, untracked } from '@angular/core';
import { Router, UrlTree } from '@angular/router';

/**
 * Goes to the login route, with the place to return to in the query. For `onExpired`; it needs an
 * injection context. It does nothing on the login route, or in a server render, whose expiry says
 * nothing about the browser's user.
 */
export function redirectToLogin(
  path: string,
  { returnParam = 'returnUrl' }: { returnParam?: string } = {},
): void {
  if (isPlatformServer(inject(PLATFORM_ID))) return;
  const router = inject(Router);
  const login = router.parseUrl(path);
  const place = whereTheUserIsGoing(router);
  if (pathOf(place) === pathOf(login)) return;

  login.queryParams = { ...login.queryParams, [returnParam]: router.serializeUrl(place) };
  void router.navigateByUrl(login);
}

function whereTheUserIsGoing(router: Router): UrlTree {
  // While a guard or a resolver runs, `router.url` is still the page being left.
  const navigation = untracked(router.currentNavigation);
  if (navigation) return navigation.finalUrl ?? navigation.extractedUrl;
  // Before the first navigation, as in an app initialiser, only the address bar knows.
  return router.parseUrl(router.navigated ? router.url : inject(Location).path(true));
}

function pathOf(url: UrlTree): string {
  const segments = url.root.children['primary']?.segments ?? [];
  return segments
    .map((segment) => segment.path)
    .filter(Boolean)
    .join('/');
}
