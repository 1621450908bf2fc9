import { HttpRequest } from '@angular/common/http';
import { isObject } from '../../request/values';
import { CacheEntry } from './cache-options';
import { copy } from './copy';

/** An entry as a store gets it. Stores keep what they can: JSON, for one, makes `{}` of a Blob. */
interface StoredEntry extends CacheEntry {
  /** How many values of the body JSON could not hold. Absent where there are none. */
  readonly beyondJson?: number;
}

export function toStored(entry: CacheEntry): StoredEntry {
  const beyondJson = countBeyondJson(entry.body);
  return copy(beyondJson ? { ...entry, beyondJson } : entry);
}

/** Whether a store has given back an entry of our format, with nothing of its body lost. */
export function isIntact(entry: StoredEntry | null | undefined): boolean {
  return (
    entry?.version === 1 &&
    Array.isArray(entry.tags) &&
    (!entry.beyondJson || entry.beyondJson <= countBeyondJson(entry.body))
  );
}

/** For entries that were stored with no count. */
export function fitsResponseType(
  { body }: CacheEntry,
  { responseType }: HttpRequest<unknown>,
): boolean {
  if (body === null) return true;
  if (responseType === 'blob') return body instanceof Blob;
  return responseType !== 'arraybuffer' || body instanceof ArrayBuffer;
}

function countBeyondJson(body: unknown): number {
  let count = 0;
  // A Set visits what is added to it on the way, and each member once.
  const containers = new Set<object>([[body]]);
  for (const container of containers) {
    for (const value of Object.values(container)) {
      if (isJsonContainer(value)) containers.add(value);
      else if (isObject(value) || typeof value === 'bigint') count++;
    }
  }
  return count;
}

function isJsonContainer(value: unknown): value is object {
  return (
    Array.isArray(value) ||
    (isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value)))
  );
}
