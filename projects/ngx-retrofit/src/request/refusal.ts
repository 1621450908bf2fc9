import { InvalidRequestError } from '../errors/api-error';
import { errorAt, Place } from './endpoint';

/** Says why a value cannot be sent. `reason` must not quote the value, which may be a secret. */
export function refuse(reason: string): never {
  throw new InvalidRequestError({ message: reason });
}

/** Adds the endpoint and the culprit to what was thrown while `subject` was being written. */
export function refusalOf(place: Place, subject: string, thrown: unknown): InvalidRequestError {
  return new InvalidRequestError(
    thrown instanceof InvalidRequestError
      ? errorAt(place, `${subject} ${thrown.message}`)
      : { ...errorAt(place, `${subject} cannot be sent`), cause: thrown },
  );
}

/** Runs `write`, and blames `subject` if it refuses. */
export function writing<T>(place: Place, subject: string, write: () => T): T {
  try {
    return write();
  } catch (thrown) {
    throw refusalOf(place, subject, thrown);
  }
}
