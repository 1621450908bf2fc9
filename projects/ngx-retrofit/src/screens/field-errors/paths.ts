import { percentDecoded } from '../../request/percent-encoding';

/** Names under which servers list what is wrong with a whole form, or with a group in it. */
const WHOLE = /^(\$|non_field_errors|__all__|_errors?)$/;

/** `rows[0].bed` and `$.rows.0.bed` as steps. */
export function stepsOf(name: string): string[] {
  return name.split(/[.[\]]/).filter((step) => step && !WHOLE.test(step));
}

/** Where one item of a list of errors says that it belongs. */
export function placeOf(item: Record<string, unknown>): string[] {
  const source = Object(item['source']) as Record<string, unknown>;
  const pointer = item['pointer'] ?? item['instancePath'] ?? source['pointer'];
  if (typeof pointer === 'string') return stepsOfPointer(pointer, 'pointer' in source);

  const { loc } = item;
  // FastAPI starts with where in the request the value stood.
  if (Array.isArray(loc))
    return loc.slice(/^(body|query|path|header|cookie)$/.test(loc[0]) ? 1 : 0).map(String);

  const name =
    ['field', 'propertyPath', 'property', 'path', 'param', 'name']
      .map((key) => item[key])
      .find((value) => value != null) ?? source['parameter'];
  if (Array.isArray(name)) return name.map(String);
  return typeof name === 'string' ? stepsOf(name) : [];
}

/** RFC 6901. JSON:API points into its own wrapping of the resource. */
function stepsOfPointer(pointer: string, isJsonApi: boolean): string[] {
  const plain = pointer.startsWith('#') ? percentDecoded(pointer.slice(1)) : pointer;
  return (isJsonApi ? plain.replace(/^\/data(\/(attributes|relationships))?(?=\/|$)/, '') : plain)
    .split('/')
    .filter(Boolean)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
