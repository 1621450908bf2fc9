import { HttpEvent, HttpRequest } from '@angular/common/http';
import { Injector } from '@angular/core';
import { MonoTypeOperatorFunction, Observable } from 'rxjs';
import { ApiDecorator, Setting, settingDecorator } from '../definition/records';
import { Place } from '../request/endpoint';
import { Client } from './client';
import { Schema } from './schema';

export type Events = Observable<HttpEvent<unknown>>;

/** What the links of a chain know about one subscription. */
export interface CallContext {
  /** Grows with each call of a client, so it tells which calls were under way at some moment. */
  readonly id: number;
  readonly schema: Schema<unknown> | undefined;
  /** Hands a request to the app's own interceptors and back end. */
  readonly forward: (request: HttpRequest<unknown>) => Events;
  /** Whether the app's handler has taken a request of this call. */
  forwarded: boolean;
  /** Where errors are said to have happened: the request, or until there is one, the endpoint. */
  place: Place;
  baseUrl: string;
  /** A URL known to be on the origin of `baseUrl`, which therefore needs no parsing. */
  homeUrl: string | undefined;
  /** The token of the latest attempt. */
  token: string | undefined;
}

/** The rest of the chain. It is called as the request is due, and may throw. */
export type Send = (request: HttpRequest<unknown>, call: CallContext) => Events;

/** What an endpoint's chain is folded from. */
export interface Scope {
  /** Who a definition error names. */
  readonly name: string;
  readonly client: Client;
  /** The injector of the service, which may lie below the client's. */
  readonly injector: Injector;
  /** Of the client, the parent classes, the class and the method, in that order. */
  readonly settings: readonly Setting[];
  readonly methodSettings: readonly Setting[];
}

/** Makes a stage's link for one endpoint. `layers` are its options, outermost first. */
export type Policy<Options> = (next: Send, layers: Options[], scope: Scope) => Send;

export type Watch = MonoTypeOperatorFunction<unknown>;

/** A policy that stands outside the request, and so also sees a call whose request is refused. */
export type Watcher<Options> = (layers: Options[], scope: Scope) => Watch;

/** Something that `provideRetrofit` takes, made by a `with…()` function. */
export interface RetrofitFeature {
  /** Its place in the chain. Not for use by apps. */
  readonly stage: number;
}

/** A stage's code with one layer of its options. `false` turns the stage off. */
export function feature<Options>(
  stage: number,
  policy: Policy<Options> | Watcher<Options>,
  options: Options | false | undefined,
): Setting {
  return options === false ? { stage, off: true } : { stage, policy, options };
}

export function policyDecorator<Options>(
  stage: number,
  policy: Policy<Options> | Watcher<Options>,
  options: Options | false | undefined,
): ApiDecorator {
  return settingDecorator(feature(stage, policy, options));
}

export function layersOf<Options>(settings: readonly Setting[], stage: number): Options[] {
  return settings
    .filter((setting) => setting.stage === stage && setting.options !== undefined)
    .map((setting) => setting.options as Options);
}

/** The code of a stage, unless no setting brings any or the nearest one turns it off. */
export function policyAt(settings: readonly Setting[], stage: number): unknown {
  const own = settings.filter((setting) => setting.stage === stage);
  return own.at(-1)?.off ? undefined : own.find((setting) => setting.policy)?.policy;
}

/** Merges key by key. The nearest layer that has a value for a key wins. */
export function merge<Options extends object>(layers: readonly Options[]): Options {
  const entries = layers.flatMap(Object.entries).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Options;
}
