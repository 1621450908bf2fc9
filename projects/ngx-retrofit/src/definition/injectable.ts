// The one file that uses Angular's ɵ names. The install tests try it on each supported major.
import { inject, Injectable, Injector, Type, ɵɵdefineInjectable } from '@angular/core';
import { INJECTORS } from './records';

type Factory = (type?: Type<object>) => object;

interface CompiledType extends Type<object> {
  ɵfac?: Factory;
  ɵprov?: { providedIn: unknown };
}

/** Makes a class injectable in root, and notes which injector makes each instance. */
export function makeInjectable(type: CompiledType): void {
  // Present where `@Injectable()` stands on this class or a parent. It injects the constructor's
  // parameters.
  const compiled = type.ɵfac;

  const factory: Factory = (target = type) => {
    const create =
      ((typeof ngDevMode === 'undefined' || ngDevMode) && lateJitFactory(type)) || compiled;
    const service = create ? create(target) : new target();
    INJECTORS.set(service, inject(Injector));
    return service;
  };

  // A `providers` list looks for ɵfac, the root injector for ɵprov.
  Object.defineProperty(type, 'ɵfac', { value: factory, configurable: true });
  if (Object.hasOwn(type, 'ɵprov')) {
    Object.assign(type.ɵprov!, { factory, providedIn: type.ɵprov!.providedIn ?? 'root' });
  } else {
    const value = ɵɵdefineInjectable({ token: type, providedIn: 'root', factory });
    Object.defineProperty(type, 'ɵprov', { value, configurable: true });
  }
}

/** Whether Angular's compiler has given the class a factory. Ask before `makeInjectable`. */
export function hasCompiledFactory(type: CompiledType): boolean {
  return Object.hasOwn(type, 'ɵfac');
}

/** Whether an Angular decorator ran on the class at run time, as it does in JIT unit tests. */
export function isJitDecorated(type: Type<object>): boolean {
  return Object.hasOwn(type, '__annotations__');
}

/**
 * Under JIT, an `@Injectable()` written above `@Api` runs after it, finds a factory in place and
 * compiles none. A subclass inherits the constructor's parameters, and can be compiled instead.
 */
function lateJitFactory(type: Type<object>): Factory | undefined {
  if (!isJitDecorated(type)) return undefined;
  const subclass: CompiledType = class extends type {};
  Injectable()(subclass);
  return subclass.ɵfac;
}
