import { ensure } from '../request/ensure';
import { bytesOf } from '../request/json-body';
import { isObject, isRecord } from '../request/values';

type Fields = Record<string, unknown>;

/**
 * A deep copy. Unlike `structuredClone`, it keeps the classes that a converter made. A loop rather
 * than recursion, because an answer may nest deeper than the stack.
 */
export function copy<T>(value: T): T {
  // A Map visits what is added to it on the way, so it is also the list of what is left to fill.
  const twins = new Map<object, object>();
  const twinOf = (item: unknown): unknown =>
    isObject(item) ? ensure(twins, item, () => shallowCopy(item)) : item;

  const result = twinOf(value);
  for (const [original, twin] of twins) {
    if (original instanceof Map) {
      original.forEach((item, key) =>
        (twin as Map<unknown, unknown>).set(twinOf(key), twinOf(item)),
      );
    } else if (original instanceof Set) {
      original.forEach((item) => (twin as Set<unknown>).add(twinOf(item)));
    } else if (Array.isArray(twin) || isRecord(twin)) {
      for (const key of Object.keys(twin)) (twin as Fields)[key] = twinOf((twin as Fields)[key]);
    }
  }
  return result as T;
}

function shallowCopy(value: object): object {
  const alike = (twin: object): object => Object.setPrototypeOf(twin, Object.getPrototypeOf(value));
  if (Array.isArray(value)) return alike([...value]);
  if (isRecord(value)) return alike({ ...value });
  if (value instanceof Map) return Object.assign(alike(new Map()), value);
  if (value instanceof Set) return Object.assign(alike(new Set()), value);
  // A view's own bytes alone. A protobuf field is a view of the whole answer.
  if (value instanceof DataView) return new DataView(bytesOf(value));
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value);
  return value instanceof Blob ? value : copyBuiltIn(value);
}

/** What the platform cannot copy, such as a `URL` or a Temporal value, is shared. */
function copyBuiltIn(value: object): object {
  try {
    const twin = structuredClone(value);
    return twin.constructor === value.constructor ? twin : value;
  } catch {
    return value;
  }
}
