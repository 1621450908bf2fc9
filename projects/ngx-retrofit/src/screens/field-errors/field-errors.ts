import { HttpErrorResponse } from '@angular/common/http';
import { BusinessError } from '../../errors/api-error';
import { hasStatus } from '../../errors/classify';
import { unmapped } from '../../errors/to-api-error';
import { ensure } from '../../request/ensure';
import { isObject } from '../../request/values';
import { placeOf, stepsOf } from './paths';

type Fields = Record<string, unknown>;

/** Where the usual back ends list what is wrong. */
const LIST_NAMES = [
  'errors',
  'violations',
  'fieldErrors',
  'field_errors',
  'invalid-params',
  'invalid_params',
];
const MESSAGE_NAMES = ['detail', 'defaultMessage', 'message', 'msg', 'reason', 'title'];
const MAX_DEPTH = 32;

/** What a failed answer says about a form. */
export interface ServerMessages {
  readonly byPath: ReadonlyMap<string, string[]>;
  /** They come from a bare map in the envelope's `data`, which may be about something else. */
  readonly mayBeOtherData: boolean;
}

/**
 * The server's messages by dotted path, as in `{ 'rows.0.bed': ['is full'] }`, with `''` for the
 * whole form. It gives `{}` where there are none, and never throws.
 */
export function fieldErrors(error: unknown): Record<string, string[]> {
  return Object.fromEntries(serverMessagesOf(error).byPath);
}

export function serverMessagesOf(error: unknown): ServerMessages {
  const byPath = new Map<string, string[]>();
  const add = (steps: string[], message: string): void => {
    if (message) ensure(byPath, steps.join('.'), () => []).push(message);
  };
  const failure = unmapped(error);
  const isBusiness = failure instanceof BusinessError;
  const { status = 0, body } = answerOf(failure) ?? {};
  const data = isBusiness ? failure.data : undefined;

  try {
    // From the surest place to the least sure. The first that holds any message is the one.
    const sure = [...listsIn(body), ...listsIn(data)];
    const isRejection = status === 400 || status === 422;
    const bare = isRejection && !isBusiness && isObject(body) ? [onlyLists(body)] : [];
    for (const place of status < 500 || isBusiness ? [...sure, ...bare] : []) {
      if (!byPath.size) collect(place, [], add);
    }
    const mayBeOtherData = !byPath.size && isObject(data);
    if (mayBeOtherData) collect(data, [], add);
    return { byPath, mayBeOtherData };
  } catch {
    // A converter's objects may have getters, and not every object in JSON can be made a text.
    return { byPath: new Map(), mayBeOtherData: false };
  }
}

function answerOf(failure: unknown): { status: number; body: unknown } | undefined {
  if (failure instanceof HttpErrorResponse) return { status: failure.status, body: failure.error };
  return hasStatus(failure) ? failure : undefined;
}

function listsIn(body: unknown): unknown[] {
  if (!isObject(body)) return [];
  const fields = body as Fields;
  // FastAPI has its list under `detail`, and NestJS under `message`. Elsewhere those are one text.
  const lists = [
    fields['detail'],
    'statusCode' in fields || 'code' in fields ? fields['message'] : null,
  ];
  const isListOfPlaces =
    Array.isArray(body) && body.some((item) => isObject(item) && placeOf(item as Fields).length);
  return [
    ...LIST_NAMES.map((name) => fields[name]).filter(isObject),
    ...lists.filter(Array.isArray),
    isListOfPlaces && body,
  ];
}

/** Django's body is the map itself. A text at its top, such as `"error": "Bad Request"`, is no field's. */
function onlyLists(body: object): object {
  if (Array.isArray(body)) return body;
  return Object.fromEntries(Object.entries(body).filter(([, value]) => holdsList(value)));
}

function holdsList(value: unknown, depth = 0): boolean {
  return (
    Array.isArray(value) ||
    (isObject(value) &&
      depth < MAX_DEPTH &&
      Object.values(value).some((item) => holdsList(item, depth + 1)))
  );
}

function collect(
  value: unknown,
  steps: string[],
  add: (steps: string[], message: string) => void,
  depth = 0,
): void {
  if (typeof value === 'string') return add(steps, value);
  if (!isObject(value) || depth > MAX_DEPTH) return;

  if (Array.isArray(value)) {
    value.forEach((item: unknown, index) => {
      // A list holds either the messages of one field, or the rows of a table.
      const isRow = isObject(item) && messageOf(item) === undefined;
      collect(item, isRow ? [...steps, `${index}`] : steps, add, depth + 1);
    });
    return;
  }
  const message = depth ? messageOf(value) : undefined;
  if (message !== undefined) return add(steps.length ? steps : placeOf(value as Fields), message);
  for (const [name, item] of Object.entries(value))
    collect(item, [...steps, ...stepsOf(name)], add, depth + 1);
}

function messageOf(item: object): string | undefined {
  return MESSAGE_NAMES.map((name) => (item as Fields)[name]).find(
    (text) => typeof text === 'string',
  );
}
