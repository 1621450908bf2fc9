import {
  DestroyRef,
  inject,
  Injector,
  type Provider,
  runInInjectionContext,
  type Type,
} from '@angular/core';
import { ɵnoteFakeApi } from 'ngx-retrofit';
import { checkBehaviour, createNetwork, type FakeBehaviour } from './behaviour';

type Members = Record<string, unknown>;

/**
 * Provides a stand-in for an `@Api` class. It needs no `provideRetrofit` and sends nothing.
 * A method that is left out throws an error with its name. Methods may use `inject()`.
 *
 * ```ts
 * provideFakeApi(UserApi, { get: (id) => of({ id, name: 'Ann' }) }, { latency: 200 });
 * ```
 */
export function provideFakeApi<T extends object>(
  api: Type<T>,
  fake: NoInfer<Partial<T>>,
  behaviour: FakeBehaviour = {},
): Provider {
  checkBehaviour(nameOf(api), behaviour);
  return { provide: api, useFactory: () => createFake(api, fake, behaviour) };
}

function createFake(api: Type<object>, fake: Members, behaviour: FakeBehaviour): object {
  const injector = inject(Injector);
  const network = createNetwork(behaviour);
  inject(DestroyRef).onDestroy(ɵnoteFakeApi());
  // The constructor is not run, since it would inject the real service's dependencies.
  const instance: object = Object.create(api.prototype);

  const given = (name: string): unknown => {
    if (name in fake) return fake[name];
    throw notFaked(api, name);
  };
  const method =
    (name: string) =>
    (...args: unknown[]): unknown => {
      const implementation = given(name);
      if (typeof implementation !== 'function') throw notFaked(api, name);
      const answer = runInInjectionContext(injector, () => implementation.apply(fake, args));
      return network(answer, `${nameOf(api)}.${name}`);
    };

  // Configurable and writable, so that a test runner can spy on them.
  const members = membersOf(api);
  for (const name of new Set([...members.keys(), ...Object.keys(fake)])) {
    const descriptor: PropertyDescriptor =
      typeof members.get(name)?.value === 'function'
        ? { writable: true, value: method(name) }
        : { get: () => given(name), set: (value) => (fake[name] = value) };
    Object.defineProperty(instance, name, { ...descriptor, configurable: true });
  }

  // The injector calls this as it is destroyed, when it can no longer give an injection context.
  return Object.defineProperty(instance, 'ngOnDestroy', {
    configurable: true,
    writable: true,
    value: () => (fake as { ngOnDestroy?(): void }).ngOnDestroy?.(),
  });
}

/** The methods and accessors of a class, inherited ones too. */
function membersOf(api: Type<object>): Map<string, PropertyDescriptor> {
  const members = new Map<string, PropertyDescriptor>();
  let prototype: object | null = api.prototype;
  while (prototype && prototype !== Object.prototype) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (name !== 'constructor' && !members.has(name)) members.set(name, member);
    }
    prototype = Object.getPrototypeOf(prototype);
  }
  return members;
}

function notFaked(api: Type<object>, member: string): Error {
  const name = nameOf(api);
  return new Error(`${name}.${member} is not faked. Add "${member}" to provideFakeApi(${name}).`);
}

/** Undoes the bundler's renaming to `UserApi2` or `_UserApi`, as real endpoints' names do. */
function nameOf(api: Type<object>): string {
  return api.name.replace(/^_(.+)|(.*[^V])2$/, '$1$2');
}
