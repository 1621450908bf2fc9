// One reader for each framework's error item. Each takes only the properties that its framework
// meant for people. The others often hold what the user submitted.
import { FieldMessage, Fields, isFields, isText, MAX_DEPTH, messageAt } from './field-message';
import { stepsOf, stepsOfPointer } from './paths';

/** Gives nothing for an item of another shape. */
type ItemReader = (item: Fields) => FieldMessage[] | undefined;

/** NestJS. `target` is the whole request body, and `children` are the errors of a nested object. */
function classValidator(item: Fields, above: string[] = []): FieldMessage[] | undefined {
  const { property, value, constraints, children } = item;
  if (!isText(property) || !(isFields(constraints) || Array.isArray(children))) return undefined;
  const steps = [...above, property];
  const nested = Array.isArray(children) && steps.length < MAX_DEPTH ? children : [];
  return [
    ...Object.values(constraints ?? {}).flatMap((text) => messageAt(steps, [text], value)),
    ...nested.flatMap((child) => classValidator(Object(child), steps) ?? []),
  ];
}

/** Spring's `FieldError` and `ObjectError`. The last of `codes` is the most general. */
const spring: ItemReader = (item) => {
  if (!['defaultMessage', 'rejectedValue', 'objectName'].some((name) => name in item)) return;
  const { field, defaultMessage, message, code, codes, rejectedValue, bindingFailure } = item;
  // The text for a value of the wrong type is that of a Java exception, and quotes the value.
  const texts = bindingFailure ? [] : [defaultMessage, message];
  const lastCode: unknown = Array.isArray(codes) && codes.at(-1);
  return messageAt(stepsOf(field), [...texts, code, lastCode], rejectedValue);
};

/** FluentValidation's `ValidationFailure`, and the `ValidationResult` of DataAnnotations. */
const fluentValidation: ItemReader = (item) => {
  const { propertyName, memberNames, errorMessage, errorCode, attemptedValue } = inCamelCase(item);
  if (!isText(errorMessage) && !isText(propertyName)) return undefined;
  const name: unknown = Array.isArray(memberNames) ? memberNames[0] : propertyName;
  const messages = messageAt(stepsOf(name), [errorMessage, errorCode], attemptedValue);
  return messages.length ? messages : undefined;
};

/** ASP.NET's `IdentityError`, which has these two properties and names no field. */
const identity: ItemReader = (item) => {
  const { code, description } = inCamelCase(item);
  if (!isText(code) || description === undefined || Object.keys(item).length > 2) return undefined;
  return messageAt([], [description, code]);
};

/** FastAPI and Pydantic. `loc` starts with where in the request the value stood. */
const fastApi: ItemReader = ({ type, loc, msg, input }) => {
  if (!Array.isArray(loc)) return undefined;
  // For a body that is not JSON, `loc` has the offset of a character.
  const steps = stepsOf(type === 'json_invalid' ? loc.filter(isText) : loc);
  const isInRequest = /^(body|query|path|header|cookie)$/.test(steps[0]);
  return messageAt(steps.slice(isInRequest ? 1 : 0), [msg], input);
};

/** A JSON:API error with a `source`. Its pointer leads through JSON:API's wrapping of a resource. */
const jsonApi: ItemReader = ({ source, detail, message, title, code }) => {
  const { pointer, parameter } = Object(source) as Fields;
  if (!isText(pointer ?? parameter)) return undefined;
  const steps = isText(pointer)
    ? stepsOfPointer(pointer.replace(/^\/data(\/(attributes|relationships))?(?=\/|$)/, ''))
    : stepsOf(parameter);
  return messageAt(steps, [detail, message, title, code]);
};

/** RFC 9457's example has `pointer` and `detail`, and Ajv has `instancePath` and `message`. */
const jsonPointer: ItemReader = ({ pointer, instancePath, params, detail, message, title }) => {
  const place = pointer ?? instancePath;
  if (!isText(place)) return undefined;
  const missing = stepsOf(Object(params).missingProperty);
  return messageAt([...stepsOfPointer(place), ...missing], [detail, message, title]);
};

/** Symfony's `ConstraintViolationList` has its text in `title`, and API Platform's in `message`. */
const symfony: ItemReader = ({ propertyPath, message, title, parameters }) => {
  // It puts quotation marks round a text.
  const submitted = `${Object(parameters)['{{ value }}']}`.replace(/^"|"$/g, '');
  return isText(propertyPath)
    ? messageAt(stepsOf(propertyPath), [message, title], submitted)
    : undefined;
};

/**
 * A field's name beside a message: `field` in Quarkus and Zalando's problems, `path` in Zod, Joi, Yup,
 * Valibot, Mongoose, Sequelize and express-validator, and `param` in the last one's older versions.
 */
const fieldAndMessage: ItemReader = (item) => {
  const { field, property, path, param, detail, message, msg, reason } = item;
  const place = field ?? property ?? path ?? param;
  const texts = [detail, message, msg, reason];
  if (!(isText(place) || Array.isArray(place)) || !texts.some(isText)) return undefined;
  return messageAt(stepsOf(place), texts, submittedValueOf(item));
};

/** Yup has it in `params`, Joi in `context` and Valibot in `input`. */
function submittedValueOf({ params, value, context, input }: Fields): unknown {
  return Object(params).originalValue ?? value ?? Object(context).value ?? input;
}

/** RFC 7807's example, `{ name, reason }`. */
const invalidParam: ItemReader = ({ name, reason }) =>
  isText(name) && isText(reason) ? messageAt(stepsOf(name), [reason]) : undefined;

/**
 * What is left of the items under `errors`: JSON:API's with no `source`, Django REST framework's
 * `{ message, code }`, GitHub's `{ field, code }`, and the names above in other pairs.
 */
const anyMessage: ItemReader = (item) => {
  const { field, propertyPath, property, path, loc, param, name, pointer } = item;
  const texts = ['detail', 'message', 'msg', 'reason', 'title', 'code'].map((key) => item[key]);
  if (!texts.some(isText)) return undefined;
  const place = field ?? propertyPath ?? property ?? path ?? loc ?? param ?? name;
  return messageAt(
    isText(pointer) ? stepsOfPointer(pointer) : stepsOf(place),
    texts,
    item['value'],
  );
};

/** An ordinary record would not be mistaken for one of these. */
const DISTINCT: readonly ItemReader[] = [
  (item) => classValidator(item),
  spring,
  fluentValidation,
  identity,
  fastApi,
  jsonApi,
  jsonPointer,
  symfony,
  fieldAndMessage,
  invalidParam,
];

/** The messages of an item in a list that may hold anything, such as an envelope's `data`. */
export function readDistinctItem(item: unknown): FieldMessage[] | undefined {
  return readWith(DISTINCT, item);
}

/** The messages of an item that is known to be an error, since it stands under `errors`. */
export function readErrorItem(item: unknown): FieldMessage[] | undefined {
  return readWith([...DISTINCT, anyMessage], item);
}

function readWith(readers: readonly ItemReader[], item: unknown): FieldMessage[] | undefined {
  if (!isFields(item)) return undefined;
  const readings = readers.map((read) => read(item)).filter((messages) => messages !== undefined);
  return readings.find((messages) => messages.length > 0) ?? readings[0];
}

/** .NET writes `PropertyName` or `propertyName`, by its settings. */
export function inCamelCase(item: Fields): Fields {
  const lowered = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);
  return Object.fromEntries(Object.entries(item).map(([name, value]) => [lowered(name), value]));
}
