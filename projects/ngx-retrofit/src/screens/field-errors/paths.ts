import { percentDecoded } from '../../request/percent-encoding';
import { isFields } from './field-message';

/** Names under which servers list what is wrong with a whole form, or with a group in it. */
const WHOLE =
  /^(\$|non_field_errors|__all__|_errors?|_schema|_alternative(_grouped)?|_unknown_fields)$/;

/** `rows[0].bed`, `$.rows.0.bed` or `['rows', 0, 'bed']` as steps. Anything else has none. */
export function stepsOf(path: unknown): string[] {
  if (Array.isArray(path)) return path.map(stepOf);
  if (typeof path !== 'string') return [];
  return path.split(/[.[\]]/).filter((step) => step && !WHOLE.test(step));
}

/** Valibot and Standard Schema write a step as `{ key }`. */
function stepOf(step: unknown): string {
  return String(isFields(step) && 'key' in step ? step['key'] : step);
}

/** A JSON Pointer (RFC 6901), plain or as a URL's fragment. */
export function stepsOfPointer(pointer: string): string[] {
  return (pointer.startsWith('#') ? percentDecoded(pointer.slice(1)) : pointer)
    .split('/')
    .filter(Boolean)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
