import {
  canBe,
  isAlways,
  isObjectLike,
  isStructured,
  isText,
  shapeOf,
  variantsOf,
} from '../schema/inspect-types.js';
import { isKeyword, type Property, typeKey, type TypeNode } from '../schema/type-node.js';
import { fieldAt, type Layout, otherFields } from './layout.js';
import {
  CODE_NAMES,
  DATA_NAMES,
  HEADER_NAMES,
  MESSAGE_NAMES,
  normaliseName,
} from './vocabulary.js';

interface Field {
  readonly path: string;
  readonly property: Property;
}

/** The likeliest places of code, message and data in these answers. What is `given` is kept. */
export function guessLayout(
  answers: readonly TypeNode[],
  given: Partial<Layout>,
): Layout | undefined {
  const code = given.code ?? commonest(answers, CODE_NAMES, ({ property }) => canBeCode(property));
  if (code === undefined && given.data === undefined) return undefined;
  const coded = answers.filter((answer) => code === undefined || fieldAt(answer, code));
  const isFree = (path: string, taken: (string | undefined)[]): boolean =>
    !taken.some((other) => `${other}.`.startsWith(`${path}.`));
  const message =
    given.message ??
    commonest(
      coded,
      MESSAGE_NAMES,
      ({ path, property }) =>
        isFree(path, [code, given.data]) && !isAlways(property.type, isObjectLike),
    );
  const data =
    given.data ??
    commonest(coded, DATA_NAMES, ({ path }) => isFree(path, [code, message])) ??
    (message === undefined ? undefined : onlyVaryingField(coded, { code, message, data: '' }));
  return data === undefined ? undefined : { code, message, data };
}

/** The path that most answers have; among equals, the shallowest, then the likeliest by name. */
function commonest(
  answers: readonly TypeNode[],
  names: readonly string[],
  fits: (field: Field) => boolean,
): string | undefined {
  const counts = new Map<string, { count: number; rank: number }>();
  for (const field of answers.flatMap(fieldsOf)) {
    const index = names.indexOf(normaliseName(field.property.name));
    if (index < 0 || !fits(field)) continue;
    const rank = index + (field.path.includes('.') ? names.length : 0);
    counts.set(field.path, { count: (counts.get(field.path)?.count ?? 0) + 1, rank });
  }
  const ranked = [...counts].sort(([, a], [, b]) => b.count - a.count || a.rank - b.rank);
  return ranked[0]?.[0];
}

function fieldsOf(answer: TypeNode): Field[] {
  const named = (type: TypeNode): Property[] =>
    shapeOf(type)?.properties.filter(({ name }) => !name.includes('.')) ?? [];
  return named(answer).flatMap((property) => {
    const inner = HEADER_NAMES.includes(normaliseName(property.name)) ? named(property.type) : [];
    return [
      { path: property.name, property },
      ...inner.map((child) => ({ path: `${property.name}.${child.name}`, property: child })),
    ];
  });
}

/** A `status` that can be `queued` or `running` describes a thing, not the outcome of a call. */
function canBeCode({ name, type }: Property): boolean {
  const variants = variantsOf(type);
  const isScalar = (variant: TypeNode): boolean =>
    variant.kind === 'literal' || (variant.kind === 'keyword' && !isKeyword(variant, 'Blob'));
  if (!isAlways(type, isScalar)) return false;
  const words = variants.flatMap((v) =>
    v.kind === 'literal' && isText(v) ? [String(v.value)] : [],
  );
  if (!/^stat(us|e)$/i.test(name) || words.length === 0) return true;
  const isLifeCycle = words.some((word) => /pending|queued|running|process|progress/i.test(word));
  return !isLifeCycle && words.some((word) => /^(ok|success|error|fail|\d+)/i.test(word));
}

/** Data under an unusual name still gives itself away: it alone changes type between answers. */
function onlyVaryingField(answers: readonly TypeNode[], layout: Layout): string | undefined {
  const types = new Map<string, Set<string>>();
  for (const answer of answers) {
    for (const path of otherFields(answer, layout)) {
      const field = fieldAt(answer, path);
      if (field) types.set(path, (types.get(path) ?? new Set<string>()).add(typeKey(field.type)));
    }
  }
  const varying = [...types].filter(([, keys]) => keys.size > 1);
  const path = varying.length === 1 ? varying[0]?.[0] : undefined;
  const holdsRecords = answers
    .flatMap((answer) => fieldAt(answer, path) ?? [])
    .some(({ type }) => canBe(type, isStructured));
  return holdsRecords ? path : undefined;
}
