import {
  HttpContext,
  HttpContextToken,
  HttpHandlerFn,
  HttpInterceptorFn,
  HttpRequest,
} from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { CallContext, Events } from '../chain/call';
import { buildChain, Chain } from '../chain/chain';
import { Client } from '../chain/client';
import { findClient, ProvidedClient } from '../chain/client-token';
import { afterConstructors, isCircularInjection } from '../chain/guard';
import { Stage, STAGES } from '../chain/stages';
import { ensure } from '../platform/ensure';
import { ENDPOINT, peekContext } from '../request/endpoint';
import { absoluteUrl, baseDirectory, isAtOrBelow, originOf } from '../request/links';
import { noteSigned, warnIfUnsigned } from './dev/unsigned-warning';
import { withFreshXsrf } from './fresh-xsrf';

/** What a plain request has been through on its way down the app's interceptors. */
interface AppliedStages extends Pick<CallContext, 'auth' | 'ownHeaders'> {
  /** Each acts once, however many interceptors or clients would give it. The first listed wins. */
  readonly stages: readonly Stage[];
}

const APPLIED_STAGES = /* @__PURE__ */ new HttpContextToken<AppliedStages | null>(() => null);

/** A plain request that belongs to a client. */
export interface PlainRequest extends ProvidedClient {
  readonly request: HttpRequest<unknown>;
  readonly baseUrl: string;
  readonly next: HttpHandlerFn;
}

/** One of our interceptors. */
export interface PlainInterceptor {
  readonly name: string;
  /** Once a request has been through this stage, the interceptor has nothing to add. */
  readonly stage: Stage;
  /** It gives the token, where the client has one. */
  readonly signs: boolean;
  /** Throws if the client is not set up for it. */
  check?(provided: ProvidedClient): void;
  send(plain: PlainRequest): Events;
}

/** Hands an interceptor the requests at or below a client's `baseUrl`, other than decorated calls. */
export function interceptorOf(
  interceptor: PlainInterceptor,
  clientName: string | undefined,
): HttpInterceptorFn {
  return (request, next) => {
    if (
      request.context.get(ENDPOINT) ||
      peekContext(request.context, APPLIED_STAGES)?.stages.includes(interceptor.stage)
    ) {
      return next(request);
    }
    const provided = findClient(inject(Injector), clientName, interceptor.name);
    interceptor.check?.(provided);
    const nextIfBelowBaseUrl = withFreshXsrf(request, next);
    const send = (baseUrl: string): Events =>
      interceptor.send({ ...provided, request, baseUrl, next: nextIfBelowBaseUrl });
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && interceptor.signs) {
      const nextIfElsewhere = warnIfUnsigned(next, provided.client, interceptor.name);
      return route(provided.client, request, nextIfElsewhere, (url) => noteSigned(send(url)));
    }
    return route(provided.client, request, next, send);
  };
}

/**
 * Sends a plain request through the client's policies at some stages. `stages` are those that it
 * must not pass twice; `supportingStages` only serve them.
 */
export function sendThrough(
  { client, settings, request, baseUrl, next }: PlainRequest,
  { name, stages, supportingStages = [], keepsAnswers }: StageSelection,
): Events {
  const before = peekContext(request.context, APPLIED_STAGES);
  const own = [...stages.filter((stage) => !before?.stages.includes(stage)), ...supportingStages];
  const chains = client.shared(sendThrough, () => new Map<string, Chain>());
  const chain = ensure(chains, own.join(), () => {
    const picked = settings.filter(({ stage }) => own.includes(STAGES[stage]));
    const { injector } = client;
    return buildChain({
      name,
      client,
      injector,
      settings: picked,
      clientSettings: picked,
      methodSettings: [],
      keepsAnswers,
    });
  });

  return chain({
    outline: request,
    forward: next,
    schema: undefined,
    open(call) {
      call.baseUrl = baseUrl;
      call.homeUrl = request.url;
      // The log needs the token to mask it. Only the interceptor that attached it can act on it.
      call.auth = before?.auth && {
        sentAs: before.auth.sentAs,
        rank: call.id,
        rechecksToken: false,
        recheckToken: () => undefined,
      };
      call.ownHeaders = before?.ownHeaders;
      const applied: AppliedStages = {
        stages: [...(before?.stages ?? []), ...stages],
        // Later interceptors read these as each attempt reaches them.
        get auth() {
          return call.auth;
        },
        get ownHeaders() {
          return call.ownHeaders;
        },
      };
      // A copy, since the app may use one context for many requests.
      const context = new HttpContext();
      for (const token of request.context.keys()) context.set(token, request.context.get(token));
      return request.clone({ context: context.set(APPLIED_STAGES, applied) });
    },
  }) as Events;
}

/** The way through the chain that an interceptor takes. */
export interface StageSelection {
  readonly name: string;
  readonly stages: readonly Stage[];
  readonly supportingStages?: readonly Stage[];
  readonly keepsAnswers?: boolean;
}

function route(
  client: Client,
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
  send: (baseUrl: string) => Events,
  mayWait = true,
): Events {
  let baseUrl = '';
  let belongs = false;
  try {
    baseUrl = client.baseUrl();
    belongs = belongsTo(baseUrl, request.url, client.injector);
  } catch (thrown) {
    // `baseUrl()` cannot answer yet: this may be the very request that loads the configuration.
    if (mayWait && isCircularInjection(thrown)) {
      return afterConstructors(() => route(client, request, next, send, false));
    }
  }
  return belongs ? send(baseUrl) : next(request);
}

function belongsTo(baseUrl: string, url: string, injector: Injector): boolean {
  const base = baseDirectory(baseUrl, injector);
  const target = absoluteUrl(url, injector);
  return originOf(target) === originOf(base) && isAtOrBelow(target.pathname, base.pathname);
}
