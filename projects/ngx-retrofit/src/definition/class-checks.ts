// Development builds only.
import { Type } from '@angular/core';
import { DefinitionError } from '../errors/definition-error';
import { hasCompiledFactory, isJitDecorated } from './injectable';
import { classRecord, endpointName, lineageOf, MethodRecord } from './records';
import { blameMissingVerb } from './stray-adapter';

const ADAPTER_CALL = /\b(as(Observable|Response|Promise|Progress)|currentCall)\b/;

const WITHOUT_FACTORY = /* @__PURE__ */ new WeakSet<object>();

/** Notes, as `@Api` runs, what the checks of the first call cannot see later. */
export function checkClass(type: Type<object>): void {
  if (type.length && !hasCompiledFactory(type)) WITHOUT_FACTORY.add(type);

  const { prototype } = type;
  const { methods } = classRecord(prototype);
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (key === 'constructor' || typeof value !== 'function') continue;
    const record = methods.get(key);
    if (record ? !record.verbs.length : ADAPTER_CALL.test(String(value))) {
      Object.defineProperty(prototype, key, { value: blameMissingVerb(key, value) });
    }
  }
}

/** Throws unless the method is being called on an instance that an injector could set up. */
export function checkService(service: object | undefined, { key }: MethodRecord): void {
  if (!service) {
    throw new DefinitionError(
      `${String(key)}() was called without its service. Pass (value) => api.${String(key)}(value) ` +
        'rather than the bare method.',
    );
  }
  const name = endpointName(service, key);
  if (!lineageOf(service).some((record) => record.api)) {
    throw new DefinitionError(`${name}: the class has no @Api. Add @Api() to it, and inject it.`);
  }
  const type = service.constructor as Type<object>;
  if (WITHOUT_FACTORY.has(type) && !isJitDecorated(type)) {
    throw new DefinitionError(
      `${name}: the class has constructor parameters, which Angular cannot inject without ` +
        '@Injectable(). Add it beside @Api, or use inject() in a field.',
    );
  }
}
