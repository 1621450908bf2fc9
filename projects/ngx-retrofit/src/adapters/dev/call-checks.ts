import { assertInInjectionContext } from '@angular/core';
import { Client } from '../../chain/client';
import { warnAt } from '../../chain/dev/warn-once';
import { endpointName, INJECTORS, MethodRecord } from '../../definition/records';
import { DefinitionError } from '../../errors/definition-error';
import { Place } from '../../request/endpoint';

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

/** A parameter with a JavaScript default value escapes the checks of the definition. */
export function warnOfDroppedArguments(
  client: Client,
  place: Place,
  args: readonly unknown[],
  decorated: number,
): void {
  const index = args.findIndex((value, place) => place >= decorated && value !== undefined);
  if (index < 0) return;
  warnAt(
    client,
    place,
    `argument #${index + 1} is not sent, because its parameter has no decorator. Add one, with any ` +
      "default value inside it: @Query('page', { default: 1 }).",
  );
}
