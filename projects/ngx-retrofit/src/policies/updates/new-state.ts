import { isObject, isRecord } from '../../request/values';

export type Thing = Readonly<Record<string, unknown>>;

export function isThing(value: unknown, key: string): value is Thing {
  return isObject(value) && !Array.isArray(value) && (value as Thing)[key] != null;
}

/**
 * An answer in which the thing has its new state, or the same answer if it lacks the thing. That is
 * the answer itself, an item of it, or an item of a list in a wrapper such as `{ rows, total }`.
 */
export function withNewState(answer: unknown, state: Thing, key: string): unknown {
  const inThing = (value: unknown): unknown =>
    isThing(value, key) && value[key] === state[key]
      ? withValues(value, (old, name) => (Object.hasOwn(state, name) ? state[name] : old))
      : value;
  const inList = (value: unknown): unknown => {
    if (!Array.isArray(value)) return value;
    const items = value.map(inThing);
    return items.some((item, place) => item !== value[place]) ? items : value;
  };

  if (Array.isArray(answer)) return inList(answer);
  if (!isObject(answer) || !isRecord(answer)) return answer;
  return key in answer ? inThing(answer) : withValues(answer as Thing, inList);
}

/** A copy with other values under the same names, or the object itself if none is another. */
function withValues(object: Thing, valueOf: (old: unknown, name: string) => unknown): Thing {
  const entries = Object.entries(object).map(([name, old]) => [name, valueOf(old, name)] as const);
  if (entries.every(([name, value]) => Object.is(value, object[name]))) return object;
  return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(object));
}
