// An adapter that finds no current call cannot know which method it stands
// in, so the name is added as the error leaves that method.
import { catchError, isObservable } from 'rxjs';
import { DefinitionError } from '../../errors/definition-error';
import { Invocation, MethodBody } from '../invocation';
import { endpointName } from '../records';

class StrayAdapterError extends DefinitionError {}

const TOO_LATE =
  'a call adapter such as asObservable() was called after an await, in a callback or outside a ' +
  "method's body. Call it directly in the body of a method that has a verb such as @GET(), " +
  'before any await, and pipe or await its result.';

const NO_VERB = 'the method has no verb. Add one, such as @GET() or @POST().';

export function failAsStray(): never {
  throw new StrayAdapterError(`ngx-retrofit: ${TOO_LATE}`);
}

/** Watches the result of a body that has not called an adapter yet. */
export function blameLateAdapter(
  { service, method, claimed }: Invocation,
  result: unknown,
): unknown {
  return claimed ? result : watch(result, blamer(service, method.key, TOO_LATE));
}

/** Wraps a method that has no verb, and seems to need one. */
export function blameMissingVerb(key: PropertyKey, body: MethodBody): MethodBody {
  return function (...args) {
    const blame = blamer(this, key, NO_VERB);
    try {
      return watch(body.apply(this, args), blame);
    } catch (error) {
      return blame(error);
    }
  };
}

function blamer(service: object, key: PropertyKey, problem: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof StrayAdapterError)) throw error;
    throw new DefinitionError(`${endpointName(service, key)}: ${problem}`);
  };
}

function watch(result: unknown, blame: (error: unknown) => never): unknown {
  if (result instanceof Promise) return result.catch(blame);
  return isObservable(result) ? result.pipe(catchError(blame)) : result;
}
