import type { Scalar } from '../document/json.js';
import type { Operation } from '../operation/operation.js';
import { InputError } from '../problems.js';
import { isStructured, shapeOf, variantsOf } from '../schema/inspect-types.js';
import { isKeyword, typeKey, type TypeNode } from '../schema/type-node.js';
import { guessLayout } from './guess-layout.js';
import { findSuccessFlag, guessSuccess } from './guess-success.js';
import { fieldAt, type Layout, otherFields } from './layout.js';
import {
  CODE_NAMES,
  ENTITY_FIELD,
  MESSAGE_NAMES,
  METADATA_NAMES,
  normaliseName,
  WRAPPER_LABEL,
} from './vocabulary.js';

const ROUTINE_NAMES = new Set([...CODE_NAMES, ...MESSAGE_NAMES, ...METADATA_NAMES]);

/** What the user's flags say of the envelope. */
export interface EnvelopeHints extends Partial<Layout> {
  readonly success?: string;
}

export interface Envelope extends Layout {
  readonly success: Scalar;
  /** A boolean beside the code, which tells success more surely than a guessed code does. */
  readonly successFlag?: string;
  /** Only its fields speak for it: no answer says what its data is. */
  readonly isUntyped?: boolean;
  /** The envelope's other fields, which callers will not see. */
  readonly sharedFields: readonly string[];
}

/** The wrapper that the answers share, if any. A hint is the user's word that there is one. */
export function findEnvelope(
  operations: readonly Operation[],
  hints: EnvelopeHints,
): Envelope | undefined {
  const answers = operations
    .filter(({ answer }) => answer.format === 'json')
    .flatMap(({ answer }) => variantsOf(answer.type))
    .filter(isStructured);
  for (const role of ['code', 'message', 'data'] as const) {
    const path = hints[role];
    if (path !== undefined && !answers.some((answer) => fieldAt(answer, path))) {
      throw new InputError(`--envelope-${role}`, `no answer in the document has a field "${path}"`);
    }
  }
  const isAsserted = Object.values(hints).some((hint) => hint !== undefined);
  const layout = guessLayout(answers, hints);
  if (!layout) {
    if (!isAsserted) return undefined;
    throw new InputError('envelope', 'not found; give --envelope-code and --envelope-data');
  }
  const carriers = answers.filter(
    (answer) => hasCode(answer, layout) && fieldAt(answer, layout.data),
  );
  const envelope: Envelope = {
    ...layout,
    success: hints.success ?? guessSuccess(carriers.flatMap((c) => fieldAt(c, layout.code) ?? [])),
    successFlag: hints.success === undefined ? findSuccessFlag(answers, layout) : undefined,
    sharedFields: findSharedFields(carriers, layout),
  };
  if (isAsserted || isConvincing(envelope, answers)) return envelope;
  return hasUntypedData(envelope, answers) ? { ...envelope, isUntyped: true } : undefined;
}

/** `{ code, msg, data }` under any name, where the back end does not say what `data` holds. */
function hasUntypedData(envelope: Envelope, answers: readonly TypeNode[]): boolean {
  const wrappers = answers.filter((answer) => isWrapper(answer, envelope));
  const data = wrappers.flatMap((wrapper) => fieldAt(wrapper, envelope.data)?.type ?? []);
  return (
    envelope.message !== undefined &&
    wrappers.length * 2 >= answers.length &&
    !describesEntity(envelope) &&
    data.length > 0 &&
    data.every((type) => isKeyword(type, 'unknown') || shapeOf(type)?.properties.length === 0)
  );
}

function describesEntity({ sharedFields }: Envelope): boolean {
  return sharedFields.some((path) => ENTITY_FIELD.test(path));
}

/** An answer with fields of its own beside the data is none: unwrapping would lose them. */
export function isWrapper(type: TypeNode, envelope: Envelope): boolean {
  const { code, message, data, sharedFields } = envelope;
  const isMarked = fieldAt(type, data) ?? (code && fieldAt(type, message ?? code));
  const isExpendable = (path: string): boolean =>
    sharedFields.includes(path) || /^errors?$/.test(path);
  return !!isMarked && hasCode(type, envelope) && otherFields(type, envelope).every(isExpendable);
}

function hasCode(type: TypeNode, { code }: Layout): boolean {
  return code === undefined || fieldAt(type, code) !== undefined;
}

function isRoutine(path: string): boolean {
  return ROUTINE_NAMES.has(normaliseName(path.replace(/.*\./, '')));
}

/**
 * The routine fields, and those that nine wrappers in ten have. Half would not do: a paged variant
 * can be the commoner one, and its `total` is no part of the envelope.
 */
function findSharedFields(carriers: readonly TypeNode[], layout: Layout): string[] {
  const counts = new Map<string, number>();
  for (const path of carriers.flatMap((carrier) => otherFields(carrier, layout))) {
    counts.set(path, (counts.get(path) ?? 0) + 1);
  }
  return [...counts]
    .filter(([path, count]) => isRoutine(path) || count >= carriers.length * 0.9)
    .map(([path]) => path);
}

/** A coupon can have a `code`, and a job a `result`. Only a wrapper holds many kinds of thing. */
function isConvincing(envelope: Envelope, answers: readonly TypeNode[]): boolean {
  const wrappers = answers.filter((answer) => isWrapper(answer, envelope));
  const data = wrappers.flatMap((wrapper) => fieldAt(wrapper, envelope.data)?.type ?? []);
  const kinds = new Set(data.map(typeKey)).size;
  if (kinds === 0 || describesEntity(envelope)) return false;

  const isMajority = wrappers.length * 2 >= answers.length;
  const hasMessage = envelope.message !== undefined;
  if (kinds > 1) return isMajority || (hasMessage && wrappers.length * 4 >= answers.length);

  // With one kind of data to go by, the names have to do the convincing.
  const isLean = envelope.sharedFields.every(isRoutine);
  const isTextbook = envelope.data === 'data' && isLean;
  const hasPlainCode = !/stat(us|e)$/i.test(envelope.code ?? '');
  const isNamedSo = (wrapper: TypeNode): boolean =>
    wrapper.kind === 'model'
      ? WRAPPER_LABEL.test(wrapper.model.label) && (isTextbook || hasPlainCode)
      : isTextbook || (hasPlainCode && isLean);
  return isMajority && wrappers.some(isNamedSo) && (hasMessage || (isTextbook && hasPlainCode));
}
