import { TestRequest } from '@angular/common/http/testing';
import { TestBed, tick } from '@angular/core/testing';
import { Api, asObservable, HTTP, Path } from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { sent, watch } from './calls';

type Method = (...pathValues: unknown[]) => Observable<any>;

/**
 * Declares a service whose methods are named as in `'PUT cars/{id}'`, each with more decorators.
 * A method's arguments are its path values.
 */
export function declareApi(
  methods: Record<string, MethodDecorator[]> | string[],
  { path = '', parent = class {} as new () => object } = {},
): Record<string, Method> & { type: any } {
  const type = class extends parent {};
  const entries = Array.isArray(methods)
    ? methods.map((name) => [name, []] as const)
    : Object.entries(methods);
  for (const [name, decorators] of entries) {
    const [verb, template = ''] = name.split(' ');
    const placeholders = [...template.matchAll(/{(\w+)}/g)];
    const body = Object.defineProperty(() => asObservable(), 'length', {
      value: placeholders.length,
    });
    const descriptor = { value: body, configurable: true };
    placeholders.forEach(([, placeholder], index) =>
      Path(placeholder)(type.prototype, name, index),
    );
    for (const decorate of [...decorators, HTTP(verb, template)])
      decorate(type.prototype, name, descriptor);
    Object.defineProperty(type.prototype, name, descriptor);
  }
  Api(path)(type);
  const methodOf =
    (name: string): Method =>
    (...values) =>
      TestBed.inject<any>(type)[name](...values);
  return new Proxy({} as any, {
    get: (_, name: string) => (name === 'type' ? type : methodOf(name)),
  });
}

/** Lets microtasks run, and takes the requests that are out. These helpers need `fakeAsync`. */
export function out(): TestRequest[] {
  tick();
  return sent().filter(({ cancelled }) => !cancelled);
}

export function urlsOf(requests: TestRequest[]): string[] {
  return requests.map(({ request }) => request.urlWithParams.replace('/api/', ''));
}

/** Takes the one request that is out. */
export function next(): TestRequest {
  const requests = out();
  if (requests.length !== 1)
    throw new Error(`Expected one request, and found [${urlsOf(requests)}]`);
  return requests[0];
}

/** Answers every request that is out with its own copy of a body, and gives their URLs. */
export function answerAll(body: unknown = 'done'): string[] {
  const requests = out();
  requests.forEach((request) => request.flush(structuredClone(body) as any));
  return urlsOf(requests);
}

/** Makes a write, which succeeds. */
export function save(write: Observable<unknown>, body: any = 'saved'): void {
  watch(write);
  sent().at(-1)!.flush(body);
}

export function setHidden(hidden: jasmine.Spy, value: boolean): void {
  hidden.and.returnValue(value);
  document.dispatchEvent(new Event('visibilitychange'));
}
