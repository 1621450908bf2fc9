import { provideHttpClient } from '@angular/common/http';
import {
  HttpTestingController,
  provideHttpClientTesting,
  TestRequest,
} from '@angular/common/http/testing';
import { PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Api, asObservable, provideRetrofit, RetrofitFeature } from 'ngx-retrofit';
import { lastValueFrom, Observable, Subscription } from 'rxjs';

/** Declares a service of one method from its decorators, and gives that method. */
export function declare(
  decorators: MethodDecorator[],
  parameters: ParameterDecorator[] = [],
  adapter: () => unknown = asObservable,
): (...args: unknown[]) => Observable<any> {
  class Example {}
  const body = Object.defineProperty(() => adapter(), 'length', { value: parameters.length });
  const descriptor = { value: body, configurable: true };
  parameters.forEach((decorate, index) => decorate(Example.prototype, 'call', index));
  [...decorators].reverse().forEach((decorate) => decorate(Example.prototype, 'call', descriptor));
  Object.defineProperty(Example.prototype, 'call', descriptor);
  Api()(Example);
  return (...args) => TestBed.inject<any>(Example).call(...args);
}

export function valueOf<T>(source: Observable<T>): Promise<T> {
  return lastValueFrom(source);
}

export function errorOf(source: Observable<unknown> | Promise<unknown>): Promise<any> {
  return (source instanceof Observable ? lastValueFrom(source) : source).then(
    (value) => Promise.reject(new Error(`Expected a failure, got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}

export interface Outcome {
  values: any[];
  error?: any;
  completed: boolean;
  subscription: Subscription;
}

/** Subscribes, and keeps what comes. */
export function watch(source: Observable<unknown>): Outcome {
  const outcome = { values: [], completed: false } as unknown as Outcome;
  outcome.subscription = source.subscribe({
    next: (value) => outcome.values.push(value),
    error: (error) => (outcome.error = error),
    complete: () => (outcome.completed = true),
  });
  return outcome;
}

/** Sets up a client at `/api` on Angular's testing back end. */
export function mockBackend(...features: RetrofitFeature[]): HttpTestingController {
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(),
      provideHttpClientTesting(),
      provideRetrofit({ baseUrl: '/api' }, ...features),
      // Outside a browser there are no Web Locks, which virtual time could not drive.
      { provide: PLATFORM_ID, useValue: 'test' },
    ],
  });
  return TestBed.inject(HttpTestingController);
}

/** Takes the requests that were sent since the last look. */
export function sent(): TestRequest[] {
  return TestBed.inject(HttpTestingController).match(() => true);
}

/** Takes the one request that was sent since the last look. */
export function only(): TestRequest {
  return TestBed.inject(HttpTestingController).expectOne(() => true);
}

export function fail(request: TestRequest, status: number, headers?: Record<string, string>): void {
  if (status) request.flush(null, { status, statusText: 'Failed', headers });
  else request.error(new ProgressEvent('error'));
}

/** Polls in real time until a test passes. The spec's timeout bounds it. */
export async function until(test: () => unknown): Promise<void> {
  for (let polls = 0; !(await test()); polls++) {
    if (polls > 5000) throw new Error(`It never came to ${test}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}
