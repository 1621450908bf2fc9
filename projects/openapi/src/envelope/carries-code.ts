import { canBe, isText, shapeOf, variantsOf } from '../schema/inspect-types.js';
import type { TypeNode } from '../schema/type-node.js';
import type { Envelope } from './find-envelope.js';
import { fieldAt } from './layout.js';
import { ENTITY_FIELD, WRAPPER_LABEL } from './vocabulary.js';

/** Whether an answer that cannot be unwrapped, such as a page, still reports failure by the envelope's code. */
export function carriesCode(
  type: TypeNode,
  envelope: Envelope,
  wrappers: readonly TypeNode[],
): boolean {
  if (envelope.code === undefined) return false;
  const code = fieldAt(type, envelope.code);
  if (!code) return isResultMap(type);
  if (envelope.successFlag !== undefined && !fieldAt(type, envelope.successFlag)) return false;
  const isLikeWrappers = wrappers.flatMap(variantsOf).some((wrapper) => {
    const theirs = fieldAt(wrapper, envelope.code);
    return !!theirs && canBe(theirs.type, isText) === canBe(code.type, isText);
  });
  const companions = [envelope.message, envelope.data].filter((path) => fieldAt(type, path)).length;
  if (companions === 2) return true;
  if (companions === 1 && isLikeWrappers && !canBe(code.type, isText)) return true;
  // A coupon has a `code` too, and a health check a `status`.
  const isEntity = shapeOf(type)?.properties.some(({ name }) => ENTITY_FIELD.test(name));
  return isLikeWrappers && !isEntity && (companions === 1 || !/^stat(us|e)$/i.test(envelope.code));
}

/** A Java result class that extends `HashMap` shows its getters, `isEmpty` among them, and not its keys. */
function isResultMap(type: TypeNode): boolean {
  const shape = shapeOf(type);
  if (type.kind !== 'model' || !shape?.rest) return false;
  const { label } = type.model;
  return (
    label === 'AjaxResult' ||
    (WRAPPER_LABEL.test(label) && shape.properties.some(({ name }) => name === 'empty'))
  );
}
