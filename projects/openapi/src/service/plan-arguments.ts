import { NameScope } from '../naming/name-scope.js';
import { RESERVED_ARGUMENTS } from '../naming/reserved-names.js';
import { camelCase } from '../naming/words.js';
import type { Operation, Value } from '../operation/operation.js';
import { canBe, isList } from '../schema/inspect-types.js';
import type { TypeNode } from '../schema/type-node.js';
import type { Argument } from './service.js';

/** Past these counts a call is easier to read with names than by position. */
const MAX_OPTIONAL = 2;
const MAX_REQUIRED = 3;
const MAX_FORM_VALUES = 3;

const BUNDLE_NAMES = { Query: 'query', Header: 'headers', Field: 'fields', Part: 'parts' } as const;

type Place = keyof typeof BUNDLE_NAMES;

/** Gives an inline object a name that ends in the suffix. Other types come back as they are. */
export type NameType = (type: TypeNode, suffix: string) => TypeNode;

/** Path values, then what is required, then what is optional; the body leads in each group. */
export function planArguments(operation: Operation, nameType: NameType): Argument[] {
  const all = [
    ...operation.pathValues.map((value) => single(value, 'Path')),
    ...bodyArguments(operation, nameType),
    ...arrange(operation.query, 'Query', nameType),
    ...arrange(operation.headers, 'Header', nameType),
  ];
  const scope = new NameScope(RESERVED_ARGUMENTS);
  // A parameter that the document calls `query` keeps that name, and our own `query` gives way.
  const isOurs = ({ key }: Argument): number => Number(key === undefined);
  const names = new Map(
    all
      .toSorted((a, b) => isOurs(a) - isOurs(b))
      .map((argument) => [argument, scope.claim(...namesFor(argument))]),
  );
  const named = all.map((argument) => ({ ...argument, name: names.get(argument) ?? '' }));
  return [
    ...named.filter(({ required }) => required),
    ...named.filter(({ required }) => !required),
  ];
}

function namesFor({ name, decorator }: Argument): string[] {
  const plain = camelCase(name.replace(/^x-/i, '')) || 'value';
  const suffix = decorator === 'Path' ? 'Param' : decorator.replace(/.+Map$/, 'Values');
  return [plain, plain === suffix.toLowerCase() ? `${plain}Value` : `${plain}${suffix}`];
}

function bodyArguments({ body }: Operation, nameType: NameType): Argument[] {
  if (!body) return [];
  if (body.kind !== 'whole')
    return arrange(body.values, body.kind === 'parts' ? 'Part' : 'Field', nameType);
  const { type, required, description } = body;
  return [
    { name: 'body', decorator: 'Body', type: nameType(type, 'Request'), required, description },
  ];
}

function arrange(values: readonly Value[], place: Place, nameType: NameType): Argument[] {
  const bundled = chooseBundled(
    values.filter(({ spread }) => !spread),
    place,
  );
  const inBundle = new Set(bundled);
  const alone = values
    .filter((value) => !inBundle.has(value))
    .map((value) => single({ ...value, type: nameType(value.type, value.name) }, place));
  if (bundled.length === 0) return alone;
  const name = BUNDLE_NAMES[place];
  const bundle: Argument = {
    name,
    decorator: `${place}Map`,
    type: nameType({ kind: 'object', properties: bundled }, name),
    required: bundled.some(({ required }) => required),
    arrays: bundled.find(({ arrays }) => arrays)?.arrays,
  };
  return bundle.required ? [...alone, bundle] : [bundle, ...alone];
}

function chooseBundled(values: readonly Value[], place: Place): readonly Value[] {
  const optional = values.filter(({ required }) => !required);
  const takesAll =
    place === 'Field' || place === 'Part'
      ? values.length > MAX_FORM_VALUES
      : values.length - optional.length > MAX_REQUIRED;
  if (!takesAll && optional.length <= MAX_OPTIONAL) return [];
  const chosen = takesAll ? values : optional;
  // One map has one way to write lists, so those that need another stay outside it.
  const hasFormat = ({ type, arrays }: Value): boolean => !!arrays || canBe(type, isList);
  const counts = new Map<Value['arrays'], number>();
  for (const { arrays } of chosen.filter(hasFormat))
    counts.set(arrays, (counts.get(arrays) ?? 0) + 1);
  const [commonest] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  return chosen.filter((value) => !hasFormat(value) || value.arrays === commonest);
}

function single(value: Value, place: Place | 'Path'): Argument {
  return value.spread
    ? { ...value, decorator: `${place}Map` }
    : { ...value, decorator: place, key: value.name };
}
