import { isObject, isRecord } from '../../request/values';

/** A deep copy. Unlike `structuredClone`, it keeps the classes that a converter made. */
export function copy<T>(value: T, copies = new Map<object, object>()): T {
  if (!isObject(value) || value instanceof Blob) return value;
  if (!Array.isArray(value) && !isRecord(value)) return copyBuiltIn(value);
  if (copies.has(value)) return copies.get(value) as T;

  const twin = Array.isArray(value) ? [...value] : { ...value };
  copies.set(value, Object.setPrototypeOf(twin, Object.getPrototypeOf(value)));
  const fields = twin as Record<string, unknown>;
  for (const key of Object.keys(fields)) fields[key] = copy(fields[key], copies);
  return twin as T;
}

/** What the platform cannot copy, such as a `URL` or a Temporal value, is shared. */
function copyBuiltIn<T extends object>(value: T): T {
  try {
    const twin = structuredClone(value);
    return twin.constructor === value.constructor ? twin : value;
  } catch {
    return value;
  }
}
