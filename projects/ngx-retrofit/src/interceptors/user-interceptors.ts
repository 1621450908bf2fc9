import { HttpHandlerFn, HttpInterceptor, HttpInterceptorFn } from '@angular/common/http';
import { Injector, Type } from '@angular/core';
import { defer, Observable } from 'rxjs';
import { runUserCode } from '../client/client';
import { guard } from '../client/guard';
import { feature, policyDecorator, RetrofitFeature, Scope, Send } from '../client/policy';
import { ApiDecorator } from '../definition/records';
import * as Stage from '../definition/stages';

/** An interceptor function, or a class that implements `HttpInterceptor`. */
export type Interceptor = HttpInterceptorFn | Type<HttpInterceptor>;

/** Interceptors that run once a call, outside retry and auth. They see values and typed errors. */
export function withCallInterceptors(interceptors: readonly Interceptor[]): RetrofitFeature {
  return feature(Stage.CALL_INTERCEPTORS, callInterceptorsPolicy, interceptors);
}

/** Adds call interceptors to a class or a method. `false` turns off those of the outer levels too. */
export function Intercept(
  ...interceptors: (Interceptor | readonly Interceptor[])[] | [false]
): ApiDecorator {
  const list = interceptors[0] === false ? false : (interceptors.flat() as Interceptor[]);
  return policyDecorator(Stage.CALL_INTERCEPTORS, callInterceptorsPolicy, list);
}

/** Interceptors that run once an attempt, and see the final request and the raw answer. */
export function withNetworkInterceptors(interceptors: readonly Interceptor[]): RetrofitFeature {
  return feature(Stage.NETWORK_INTERCEPTORS, interceptorsPolicy, interceptors);
}

function callInterceptorsPolicy(
  next: Send,
  layers: (readonly Interceptor[])[],
  scope: Scope,
): Send {
  const guarded: Send = (request, call) =>
    new Observable((to) => guard(to, () => next(request, call), call));
  return interceptorsPolicy(guarded, layers, scope);
}

function interceptorsPolicy(next: Send, layers: (readonly Interceptor[])[], scope: Scope): Send {
  return layers.flat().reduceRight<Send>((inner, interceptor) => {
    const intercept = asFunction(interceptor, scope);
    return (request, call) => {
      // Deferred, so that an interceptor that subscribes again sends a whole new attempt.
      const handle: HttpHandlerFn = (changed) => defer(() => inner(changed, call));
      return runUserCode(scope.injector, () => intercept(request, handle));
    };
  }, next);
}

function asFunction(interceptor: Interceptor, { client, injector }: Scope): HttpInterceptorFn {
  if (!isClass(interceptor)) return interceptor;
  // A class that nobody provides is made here, once for the client.
  const create = (): HttpInterceptor =>
    Injector.create({ providers: [interceptor], parent: client.injector }).get(interceptor);
  return (request, handle) => {
    const instance = injector.get(interceptor, null) ?? client.shared(interceptor, create);
    return instance.intercept(request, { handle });
  };
}

function isClass(interceptor: Interceptor): interceptor is Type<HttpInterceptor> {
  // A class's `prototype` is read-only; a function's is writable, or missing.
  const prototype = Object.getOwnPropertyDescriptor(interceptor, 'prototype');
  return !!prototype && (!prototype.writable || 'intercept' in prototype.value);
}
