import { shapeOf } from '../schema/inspect-types.js';
import type { Property, TypeNode } from '../schema/type-node.js';

/** Where a wrapper keeps its fields, as dotted paths. */
export interface Layout {
  readonly code?: string;
  readonly message?: string;
  readonly data: string;
}

export function fieldAt(type: TypeNode, path: string | undefined): Property | undefined {
  let field: Property | undefined;
  for (const name of path?.split('.') ?? []) {
    field = shapeOf(field?.type ?? type)?.properties.find((property) => property.name === name);
    if (!field) return undefined;
  }
  return field;
}

/** The fields that unwrapping would leave behind: those beside the data, or beside its parents. */
export function otherFields(type: TypeNode, { code, message, data }: Layout): string[] {
  const isUsed = (path: string): boolean =>
    [code, message, data].some((used) => `${used}.`.startsWith(`${path}.`));
  const steps = data.split('.');
  return steps
    .map((_, depth) => steps.slice(0, depth))
    .flatMap((parents) => {
      const owner = parents.length === 0 ? type : fieldAt(type, parents.join('.'))?.type;
      const properties = (owner && shapeOf(owner)?.properties) ?? [];
      return properties.map(({ name }) => [...parents, name].join('.'));
    })
    .filter((path) => !isUsed(path));
}
