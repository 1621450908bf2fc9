import {
  HttpContext,
  HttpContextToken,
  HttpHandlerFn,
  HttpInterceptorFn,
  HttpRequest,
} from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { Events } from '../chain/call';
import { buildChain } from '../chain/chain';
import { findClient, ProvidedClient } from '../chain/client-token';
import { afterConstructors, isCircularInjection } from '../chain/guard';
import { Setting } from '../chain/policy';
import { merge } from '../chain/settings';
import { shapesOf } from '../definition/request-shape';
import { ENDPOINT } from '../request/endpoint';
import { absoluteUrl, baseDirectory, isAtOrBelow, originOf } from '../request/links';
import { withFreshXsrf } from './fresh-xsrf';

/** Keeps a request from two clients whose base URLs overlap. The first one listed takes it. */
const TREATED = /* @__PURE__ */ new HttpContextToken(() => false);

/**
 * Gives a client's policies and errors to plain `HttpClient` and `httpResource` requests at or
 * below its `baseUrl`.
 *
 * ```ts
 * provideHttpClient(withInterceptors([retrofitInterceptor()]))
 * ```
 */
export function retrofitInterceptor(name?: string): HttpInterceptorFn {
  return (request, next) =>
    request.context.get(ENDPOINT) || request.context.has(TREATED)
      ? next(request)
      : route(
          findClient(inject(Injector), name, 'retrofitInterceptor'),
          request,
          withFreshXsrf(request, next),
          true,
        );
}

function route(
  provided: ProvidedClient,
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
  mayWait: boolean,
): Events {
  const { client } = provided;
  let baseUrl = '';
  let belongs = false;
  try {
    baseUrl = client.baseUrl();
    belongs = belongsTo(baseUrl, request.url, client.injector);
  } catch (thrown) {
    // `baseUrl()` cannot answer yet: this may be the very request that loads the configuration.
    if (mayWait && isCircularInjection(thrown)) {
      return afterConstructors(() => route(provided, request, next, false));
    }
  }
  return belongs ? treat(provided, request, baseUrl, next) : next(request);
}

function belongsTo(baseUrl: string, url: string, injector: Injector): boolean {
  const base = baseDirectory(baseUrl, injector);
  const target = absoluteUrl(url, injector);
  return originOf(target) === originOf(base) && isAtOrBelow(target.pathname, base.pathname);
}

function treat(
  { client, settings }: ProvidedClient,
  request: HttpRequest<unknown>,
  baseUrl: string,
  forward: HttpHandlerFn,
): Events {
  const { injector } = client;
  const chain = client.shared(retrofitInterceptor, () =>
    buildChain({
      name: 'retrofitInterceptor',
      client,
      injector,
      settings,
      clientSettings: settings,
      methodSettings: [],
      readOnly: false,
    }),
  );
  // The app may use one context for many requests.
  const context = new HttpContext().set(TREATED, true);
  for (const token of request.context.keys()) context.set(token, request.context.get(token));

  return chain({
    outline: request,
    forward,
    schema: undefined,
    open(call) {
      call.baseUrl = baseUrl;
      call.homeUrl = request.url;
      // `httpResource` reads the transfer cache without interceptors, and would see the envelope.
      return request.clone({ ...unsetOptions(request, settings), context, transferCache: false });
    },
  }) as Events;
}

/** Those of `withRequestOptions` that the request has not set itself. */
function unsetOptions(request: HttpRequest<unknown>, settings: readonly Setting[]): object {
  const options = Object.entries(merge(shapesOf('options', settings)));
  return Object.fromEntries(options.filter(([name]) => !request[name as keyof typeof request]));
}
