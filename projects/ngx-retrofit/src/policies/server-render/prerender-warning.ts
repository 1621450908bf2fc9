import { PlatformLocation } from '@angular/common';
import { Injector, REQUEST } from '@angular/core';
import { Observable, tap } from 'rxjs';
import { CallContext, Events } from '../../chain/call';
import { isApiError } from '../../errors/api-error';
import { after } from '../../platform/timer';
import { errorAt } from '../../request/endpoint';

/** Well within the 30 s after which `ng build` gives a page up, and with it the call. */
const PATIENCE_SECONDS = 10;

/**
 * Says why a call fails or hangs during prerendering, where `ng build` would ship the error state
 * without a word. It is meant for production builds, so `ngDevMode` does not guard it.
 */
export function warnWhilePrerendering(
  events: Events,
  call: CallContext,
  injector: Injector,
): Events {
  // Angular has no public flag for prerendering. It renders with no request, under these hosts.
  const { hostname, pathname } = injector.get(PlatformLocation);
  if (injector.get(REQUEST, null) || !/^(ng-)?localhost$/.test(hostname)) return events;

  const warn = (what: string): void => {
    const { method, url = '' } = errorAt(call.place, '');
    console.warn(
      `ngx-retrofit: prerendering ${pathname}, ${method} ${url} ${what}. ${advice(url)}`,
    );
  };

  return new Observable((subscriber) => {
    // The build's own server leaves a path that it does not know unanswered.
    subscriber.add(
      after(PATIENCE_SECONDS * 1000, () => warn(`has had no answer for ${PATIENCE_SECONDS} s`)),
    );
    const error = (failure: unknown): void => {
      // These two are the back end's own answers, and may be in its words.
      if (!isApiError(failure) || failure.kind === 'business' || failure.kind === 'expired') return;
      warn(`failed, so the HTML lacks its data (${failure.message})`);
    };
    return events.pipe(tap({ error })).subscribe(subscriber);
  });
}

function advice(url: string): string {
  const remedy = /^(\w+:)?\/\//.test(url)
    ? 'Let the build reach the back end'
    : "A relative URL goes to the app's own server, and no dev proxy runs in a build. Serve or " +
      'proxy that path in server.ts, or use an absolute baseUrl';
  return `${remedy}, or give the route RenderMode.Server or RenderMode.Client in app.routes.server.ts.`;
}
