import '@angular/compiler';
import { join } from 'node:path';
import {
  type HttpEvent,
  HttpHandler,
  type HttpRequest,
  provideHttpClient,
  withFetch,
} from '@angular/common/http';
import { type EnvironmentProviders, PLATFORM_ID, type Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { platformServer } from '@angular/platform-server';
import type * as Library from 'ngx-retrofit';
import type { Observable } from 'rxjs';
import { LIBRARY_ENTRY } from './compile-clients.js';
import { importSource } from './import-source.js';

export type Endpoint = (...args: unknown[]) => Observable<unknown>;
export type Backend = (request: HttpRequest<unknown>) => Observable<HttpEvent<unknown>>;

/** The copy of the library that generated code runs against. */
export const library = (await importSource(LIBRARY_ENTRY)) as typeof Library;

const platformRef = platformServer();

/** Injects a generated folder's services into an app, whose requests go to `handle` or else to the network. Keys are `Class.method`. */
export async function loadClient(
  folder: string,
  retrofit: EnvironmentProviders,
  handle?: Backend,
): Promise<Map<string, Endpoint>> {
  const http = handle
    ? { provide: HttpHandler, useValue: { handle } }
    : provideHttpClient(withFetch());
  // The library opens no stream during a server render.
  const providers = [http, retrofit, { provide: PLATFORM_ID, useValue: 'browser' }];
  const { injector } = await createApplication({ providers }, { platformRef });
  const endpoints = new Map<string, Endpoint>();
  for (const [className, type] of Object.entries(await importSource(join(folder, 'index.ts')))) {
    if (typeof type !== 'function') continue;
    const service = injector.get(type as Type<Record<string, Endpoint>>);
    for (const name of Object.getOwnPropertyNames((type as Type<unknown>).prototype)) {
      if (name !== 'constructor')
        endpoints.set(`${className}.${name}`, service[name].bind(service));
    }
  }
  return endpoints;
}

/** Calls every endpoint, which is when the library checks it. With no subscriber nothing is sent. */
export function definitionFaults(endpoints: ReadonlyMap<string, Endpoint>): string[] {
  return [...endpoints.values()].flatMap((endpoint) => {
    try {
      endpoint();
      return [];
    } catch (error) {
      return [String(error)];
    }
  });
}
