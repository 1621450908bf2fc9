import type { DocumentNode } from '../document/document-node.js';
import { isScalar, type Scalar } from '../document/json.js';
import { union } from './combine-types.js';
import { BLOB, type Keyword, keyword, NULL, STRING, type TypeNode, UNKNOWN } from './type-node.js';

/** Beside the standard's names stand those that frameworks let through from their languages. */
const KEYWORDS = new Map<string, Keyword>([
  ['string', 'string'],
  ['date', 'string'],
  ['integer', 'number'],
  ['number', 'number'],
  ['int', 'number'],
  ['long', 'number'],
  ['float', 'number'],
  ['double', 'number'],
  ['boolean', 'boolean'],
  ['bool', 'boolean'],
  ['null', 'null'],
  ['file', 'Blob'],
  ['any', 'unknown'],
  ['ref', 'unknown'],
]);

export function readScalarType(name: string, schema: DocumentNode): TypeNode {
  if (name === 'string') return isBinary(schema) ? BLOB : STRING;
  const known = KEYWORDS.get(name);
  if (!known) schema.warn(`"${name}" is not a type, so it is unknown`);
  return known ? keyword(known) : UNKNOWN;
}

function isBinary(schema: DocumentNode): boolean {
  if (schema.text('format') === 'binary') return true;
  const mediaType = schema.text('contentMediaType');
  return !!mediaType && !/^text\/|json|xml|jwt/.test(mediaType) && !schema.text('contentEncoding');
}

/** The union that `enum` or `const` gives, if the schema has one that literals can express. */
export function readLiterals(
  schema: DocumentNode,
  typeNames: readonly string[],
): TypeNode | undefined {
  const values = schema.raw('const') === undefined ? schema.raw('enum') : [schema.raw('const')];
  // springfox repeats the items' enum on the array.
  if (!Array.isArray(values) || values.length === 0 || typeNames.includes('array'))
    return undefined;
  if (!values.every((value) => value === null || isScalar(value))) return undefined;
  const declared = typeNames.filter((name) => name !== 'null').map((name) => KEYWORDS.get(name));
  const only = declared.length === 1 ? declared[0] : undefined;
  const literals = values.map((value): TypeNode =>
    value === null ? NULL : { kind: 'literal', value: coerce(value, only) },
  );
  return union(literals);
}

/** YAML turns an unquoted `1` into a number, and Java annotations hold every value as text. */
function coerce(value: Scalar, declared: Keyword | undefined): Scalar {
  if (declared === 'string') return String(value);
  if (typeof value !== 'string') return value;
  if (declared === 'number' && /^-?\d{1,15}(\.\d+)?$/.test(value)) return Number(value);
  return declared === 'boolean' && /^(true|false)$/.test(value) ? value === 'true' : value;
}
