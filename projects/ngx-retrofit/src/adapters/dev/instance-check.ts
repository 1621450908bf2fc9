import { assertInInjectionContext } from '@angular/core';
import { endpointName, INJECTORS, MethodRecord } from '../../definition/records';
import { DefinitionError } from '../../errors/definition-error';

export function checkInstance(service: object, record: MethodRecord): void {
  try {
    if (!INJECTORS.has(service)) assertInInjectionContext(checkInstance);
  } catch {
    throw new DefinitionError(
      `${endpointName(service, record.key)}: no injector made this service. Put @Api() on its ` +
        'own class, and get it with inject() rather than new.',
    );
  }
}
