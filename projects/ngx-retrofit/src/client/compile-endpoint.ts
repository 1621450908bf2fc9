import { HttpContext, HttpHandler, HttpRequest } from '@angular/common/http';
import { assertInInjectionContext, inject, Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { BodyFormat } from '../definition/body-parameters';
import { checkMethod } from '../definition/method-checks';
import { endpointName, INJECTORS, lineageOf, MethodRecord } from '../definition/records';
import * as Stage from '../definition/stages';
import { DefinitionError } from '../errors/definition-error';
import { ENDPOINT, Endpoint, Place } from '../request/endpoint';
import { joinPaths } from '../request/path';
import { compileRequest, RequestPlan } from '../request/request-plan';
import { foldChain } from './chain';
import { findClient } from './client';
import { Picker } from './guard';
import { Events, layersOf, merge, policyAt } from './policy';
import { Schema } from './schema';

/** What an adapter asks of a call. */
export interface CallOptions {
  schema?: Schema<unknown>;
  reportProgress?: boolean;
  pick?: Picker;
}

/** A service's method, ready to be called. */
export interface CompiledEndpoint {
  readonly endpoint: Endpoint;
  readonly place: Place;
  /** Whether a call may run a function of the app's, which may inject. */
  readonly runsUserCode: boolean;
  observe(args: readonly unknown[], options: CallOptions): Observable<unknown>;
}

/** Turns what the decorators recorded into a request plan and a chain. */
export function compileEndpoint(service: object, record: MethodRecord): CompiledEndpoint {
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkInstance(service, record);
  // A field initialiser makes its calls before the service is known to have been made.
  const injector = INJECTORS.get(service) ?? inject(Injector);
  const lineage = lineageOf(service);
  const api = merge(lineage.map((ancestor) => ancestor.api ?? {}));
  const name = endpointName(service, record.key);
  const client = findClient(injector, api.client, name);
  const settings = [client, ...lineage, record].flatMap((level) => level.settings);

  const [{ method, path }] = record.verbs;
  const template = api.path ? joinPaths(api.path, path) : path;
  const endpoint: Endpoint = { name, method, path: template.replace(/^\/+/, '') };
  const parameters = [...record.parameters].sort((a, b) => a.index - b.index);
  const plan: RequestPlan = {
    endpoint,
    template,
    parameters,
    injector,
    formats: client.config,
    headers: layersOf<RequestPlan['headers']>(settings, Stage.HEADERS).flat(),
    options: merge(layersOf<object>(settings, Stage.REQUEST_OPTIONS)),
    writeBody: layersOf<BodyFormat>(settings, Stage.BODY_FORMAT)[0]?.write,
    hasConverters: !!policyAt(settings, Stage.CONVERTERS),
  };
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkMethod(plan, record);

  const build = compileRequest(plan);
  const chain = foldChain({ name, client, injector, settings, methodSettings: record.settings });
  const handler = injector.get(HttpHandler);
  const forward = (request: HttpRequest<unknown>): Events => handler.handle(request);
  const place = { method, url: template, context: new HttpContext().set(ENDPOINT, endpoint) };
  const mayLeaveHome =
    /^[^/]*:/.test(template) || parameters.some((one) => one.decorator === 'Url');

  return {
    endpoint,
    place,
    runsUserCode:
      typeof client.config.baseUrl === 'function' || settings.some((setting) => setting.policy),
    observe(args, { schema, reportProgress, pick }) {
      let events = chain({
        place,
        forward,
        schema,
        pick,
        open(call) {
          call.baseUrl = client.baseUrl();
          const request = build(args, call.baseUrl, reportProgress);
          if (!mayLeaveHome) call.homeUrl = request.url;
          return request;
        },
      });
      for (const { control, index } of parameters)
        events = control?.(events, args[index]) ?? events;
      return events;
    },
  };
}

function checkInstance(service: object, record: MethodRecord): void {
  try {
    if (!INJECTORS.has(service)) assertInInjectionContext(checkInstance);
  } catch {
    throw new DefinitionError(
      `${endpointName(service, record.key)}: no injector made this service. Put @Api() on its ` +
        'own class, and get it with inject() rather than new.',
    );
  }
}
