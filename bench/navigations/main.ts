import { provideHttpClient } from '@angular/common/http';
import { Component, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  BaseRouteReuseStrategy,
  provideRouter,
  Router,
  RouteReuseStrategy,
  RouterOutlet,
} from '@angular/router';
import { provideRetrofit, withAuth, withCache } from 'ngx-retrofit';
import { FolderPage } from './folder-page';

const SCREENS_ON_PAGE = 3;
const DEADLINE = 10_000;

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

/** Each navigation destroys the page, and makes another. */
class NoReuse extends BaseRouteReuseStrategy {
  override shouldReuseRoute(
    ...[future, current]: Parameters<RouteReuseStrategy['shouldReuseRoute']>
  ): boolean {
    return !future.routeConfig && !current.routeConfig;
  }
}

async function untilShown(text: string): Promise<void> {
  for (const end = performance.now() + DEADLINE; performance.now() < end;) {
    const outputs = Array.from(document.querySelectorAll('output'));
    if (outputs.filter((output) => output.textContent === text).length === SCREENS_ON_PAGE) return;
    await new Promise((resolve) => setTimeout(resolve));
  }
  throw new Error(`Not every screen showed ${text}`);
}

/** Gives a function that makes the navigations `from` to `to`. Every fifth page also writes. */
async function tourist(urls: number, maxEntries: number) {
  const user = signal('ada');
  document.body.append(document.createElement('app-root'));
  const app = await bootstrapApplication(Shell, {
    providers: [
      provideHttpClient(),
      provideRouter([
        { path: ':id', component: FolderPage },
        { path: '', children: [] },
      ]),
      { provide: RouteReuseStrategy, useClass: NoReuse },
      provideRetrofit(
        { baseUrl: '/api' },
        withAuth({ token: () => 'token', user }),
        withCache({ maxEntries }),
      ),
    ],
  });
  const router = app.injector.get(Router);
  await app.whenStable();

  return async (from: number, to: number): Promise<void> => {
    for (let visit = from; visit < to; visit++) {
      const id = visit % urls;
      // The browser's history is no part of what is measured.
      await router.navigate([id], { skipLocationChange: true });
      const { version } = await (await fetch(`/versions/${id}`)).json();
      await untilShown(`${id}.${version}`);
      if (visit % 5) continue;
      document.querySelector('button')!.click();
      await untilShown(`${id}.${version + 1}`);
    }
    await app.whenStable();
  };
}

Object.assign(globalThis, { bench: { tourist } });
