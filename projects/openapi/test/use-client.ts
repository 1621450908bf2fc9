import '@angular/compiler';
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HttpHeaders, type HttpRequest, HttpResponse } from '@angular/common/http';
import type { RetrofitFeature } from 'ngx-retrofit';
import { firstValueFrom, of } from 'rxjs';
import { compileClients } from '../scripts/compile-clients.js';
import { library, loadClient } from '../scripts/load-client.js';
import type { Run } from './run-generator.js';

export interface Client {
  /** The request that a method of `ThingsApi` sends. */
  send(name: string, ...args: unknown[]): Promise<HttpRequest<unknown>>;
  url(name: string, ...args: unknown[]): Promise<string>;
  /** What the method gives when the server answers with this. */
  receive(name: string, body: unknown, headers?: Record<string, string>): Promise<unknown>;
}

export async function clientOf(
  { folder, status, stderr }: Run,
  ...settings: RetrofitFeature[]
): Promise<Client> {
  assert.equal(status, 0, stderr);
  let sent: HttpRequest<unknown>;
  let answer: HttpResponse<unknown>;
  const endpoints = await loadClient(
    folder,
    library.provideRetrofit({ baseUrl: '' }, ...settings),
    (request) => {
      sent = request;
      return of(answer);
    },
  );
  const call = (name: string, args: unknown[]): Promise<unknown> =>
    firstValueFrom(endpoints.get(`ThingsApi.${name}`)!(...args));
  const send: Client['send'] = async (name, ...args) => {
    answer = new HttpResponse({ status: 204 });
    await call(name, args);
    return sent;
  };
  return {
    send,
    url: async (name, ...args) => (await send(name, ...args)).urlWithParams,
    receive(name, body, headers) {
      answer = new HttpResponse({ body, headers: new HttpHeaders(headers) });
      return call(name, []);
    },
  };
}

const waiting: string[] = [];

/** Puts a user's code beside a client, with its exports as `api` and its service as `things`. */
export function mustCompile({ folder }: Run, code = ''): void {
  const header = `import * as api from './index';
    import type { ObservedValueOf } from 'rxjs';
    export declare const things: api.ThingsApi;
    export declare function valueOf<T>(source: T): ObservedValueOf<T>;`;
  writeFileSync(join(folder, 'usage.ts'), `${header}\n${code}`);
  waiting.push(folder);
}

/** One run of the compiler serves a whole spec file, since each takes seconds. */
export function assertAllCompile(): void {
  assert.ok(waiting.length > 0);
  assert.deepEqual([...compileClients(waiting.splice(0)).values()].flat(), []);
}
