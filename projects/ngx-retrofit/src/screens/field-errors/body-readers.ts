// Where in an answer each framework puts its errors.
import { isObject } from '../../platform/objects';
import { FieldMessage, Fields, isFields, isText } from './field-message';
import { inCamelCase, readDistinctItem } from './item-readers';
import { isMapOfLists, readErrors } from './message-maps';
import { readSchemaError } from './schema-errors';

/** Gives no messages for a body of another shape. */
type BodyReader = (body: Fields) => FieldMessage[];

/** `errors` is the most common. The others are those of Bean Validation, JHipster and RFC 7807. */
const ERROR_LISTS = [
  'errors',
  'violations',
  'fieldErrors',
  'field_errors',
  'invalid-params',
  'invalid_params',
];

/** A validator has no answer of its own, so servers send its error bare or under a name. */
const schemaError: BodyReader = (body) =>
  firstMessages([body, body['errors'], body['error']].map((one) => () => readSchemaError(one)));

const namedList: BodyReader = (body) =>
  firstMessages(namedErrorsOf(body).map((errors) => () => readErrors(errors)));

/** FastAPI's `detail` is one text for any other failure. */
const fastApi: BodyReader = ({ detail }) => readDistinctList(detail);

/** NestJS's `message` is a list of texts, a map of such lists, or class-validator's own errors. */
const nestJs: BodyReader = ({ statusCode, code, message }) => {
  const hasCode = [statusCode, code].some((one) => one !== undefined && !isObject(one));
  const isOwnShape = hasCode && (Array.isArray(message) || isMapOfLists(message));
  return isOwnShape ? readErrors(message) : readDistinctList(message);
};

/** The messages of a body that says where its errors are, or is a list of a framework's errors. */
export function readBody(body: unknown): FieldMessage[] {
  if (!isFields(body)) return readDistinctList(body);
  return firstMessages([schemaError, namedList, fastApi, nestJs].map((read) => () => read(body)));
}

/** Django REST framework's body is the map itself, or a list of texts or of such maps. */
export function readDjangoBody(body: unknown): FieldMessage[] {
  if (Array.isArray(body)) return isMapOfLists({ body }) ? readErrors(body) : [];
  // Exception handlers add these, as the one in its manual adds `status_code`.
  const fields = Object.entries(body ?? {}).filter(
    ([name, value]) => isObject(value) || !/^(status(_?code)?|success|ok)$/i.test(name),
  );
  const map = Object.fromEntries(fields);
  return isFields(body) && isMapOfLists(map) ? readErrors(map) : [];
}

/** The map or list under `errors` or one of its other names. */
export function namedErrorsOf(body: unknown): unknown[] {
  return isFields(body) ? ERROR_LISTS.map((name) => inCamelCase(body)[name]) : [];
}

/** In Django REST framework's `{ errors: ['is long'], title: ['is empty'] }`, both are fields. */
export function hasFieldNamedErrors(body: unknown): boolean {
  const isListOfTexts = (list: unknown): boolean =>
    Array.isArray(list) && list.length > 0 && list.every(isText);
  const lists = Object.values(body ?? {});
  return lists.length > 1 && lists.every(isListOfTexts);
}

/** The messages of the first reader that finds any. */
export function firstMessages(readers: readonly (() => FieldMessage[])[]): FieldMessage[] {
  for (const read of readers) {
    const messages = read();
    if (messages.length) return messages;
  }
  return [];
}

function readDistinctList(list: unknown): FieldMessage[] {
  return Array.isArray(list) ? list.flatMap((item) => readDistinctItem(item) ?? []) : [];
}
