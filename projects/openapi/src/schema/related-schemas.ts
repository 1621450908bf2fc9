import type { DocumentNode } from '../document/document-node.js';
import { LIMITS } from '../document/limits.js';
import { decodePercent } from '../document/location.js';
import { union } from './combine-types.js';
import { type Direction, type TypeNode, UNKNOWN } from './type-node.js';

const NESTING = [
  'properties',
  'patternProperties',
  'additionalProperties',
  'items',
  'prefixItems',
  'allOf',
  'oneOf',
  'anyOf',
];

/** Whether no other schema is written inside this one. */
export function isFlat(schema: DocumentNode): boolean {
  return !NESTING.some((key) => schema.get(key).exists);
}

/** `readOnly` and `writeOnly` may stand on a property, or on the schema that it refers to. */
export function onlyDirection(property: DocumentNode): Direction | undefined {
  const referring = property.isReference ? property : property.get('allOf').get('0');
  const target = referring.isReference ? referring.target() : undefined;
  if (property.flag('readOnly') ?? target?.flag('readOnly')) return 'answers';
  return (property.flag('writeOnly') ?? target?.flag('writeOnly')) ? 'requests' : undefined;
}

/** The names that a schema requires, itself or through an inline member of its `allOf`. */
export function requiredNames(schema: DocumentNode): Set<string> {
  const owners = [
    schema,
    ...schema
      .get('allOf')
      .items()
      .filter((member) => !member.isReference),
  ];
  const lists = owners.map((owner) => owner.raw('required'));
  return new Set(lists.flatMap((list) => (Array.isArray(list) ? list.map(String) : [])));
}

/**
 * The properties that a schema requires but only inherits. One that nests other schemas comes back
 * blank: its base still gives its type, and a copy could contain itself.
 */
export function requiredFromBases(schema: DocumentNode, required: Set<string>): DocumentNode[] {
  return [...required]
    .filter((name) => !schema.get('properties').get(name).exists)
    .flatMap((name) => findProperty(schema, name) ?? [])
    .map((node) => (isFlat(node) ? node : node.withValue({})));
}

/** The schema of a property, own or inherited. */
function findProperty(
  schema: DocumentNode,
  name: string,
  seen = new Set<unknown>(),
): DocumentNode | undefined {
  const owner = schema.resolved();
  if (!owner || seen.has(owner.value) || seen.size > LIMITS.depth) return undefined;
  seen.add(owner.value);
  const own = owner.get('properties').get(name);
  if (own.exists) return own;
  // The last member is the most specific.
  for (const member of owner.get('allOf').items().reverse()) {
    const inherited = findProperty(member, name, seen);
    if (inherited) return inherited;
  }
  return undefined;
}

/**
 * `{ kind: 'cat' }` for a member of a choice that has a discriminator, so that a
 * `switch` narrows the union. Nothing where the member's own schema already fixes the value.
 */
export function tagOf(member: DocumentNode, choice: DocumentNode): TypeNode {
  const discriminator = choice.get('discriminator');
  const name = discriminator.text('propertyName');
  const reference = member.text('$ref');
  if (name === undefined || reference === undefined) return UNKNOWN;
  const declared = findProperty(member, name)?.resolved();
  const isFixed = declared?.get('const').exists || declared?.get('enum').items().length === 1;
  const isText = (declared?.text('type') ?? 'string') === 'string';
  const mapped = discriminator
    .get('mapping')
    .members()
    .filter(({ value }) => lastSegment(String(value)) === lastSegment(reference))
    .map(({ key }) => key);
  const fallback = discriminator.text('defaultMapping');
  // The default member takes every value that no other has.
  if (fallback && lastSegment(fallback) === lastSegment(reference)) return UNKNOWN;
  const tags = mapped.length > 0 ? mapped : implicitTag(reference, discriminator, declared);
  const values = tags.map((value): TypeNode => ({ kind: 'literal', value }));
  if (isFixed || !isText || values.length === 0) return UNKNOWN;
  return { kind: 'object', properties: [{ name, type: union(values), required: true }] };
}

/** A member that no mapping names goes by the name of its schema, unless the document belies that. */
function implicitTag(
  reference: string,
  discriminator: DocumentNode,
  declared: DocumentNode | undefined,
): string[] {
  const name = /#\/(?:components\/schemas|definitions)\/([^/]+)$/.exec(
    decodePercent(reference),
  )?.[1];
  if (name === undefined || discriminator.get('mapping').get(name).exists) return [];
  const allowed = declared?.raw('enum');
  const isAllowed = !Array.isArray(allowed) || allowed.includes(name);
  return isAllowed && (declared?.text('default') ?? name) === name ? [name] : [];
}

function lastSegment(reference: string): string | undefined {
  return reference.replace(/#$/, '').split('/').at(-1);
}
