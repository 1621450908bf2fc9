import type { Scalar } from '../document/json.js';
import { canBe, isText, variantsOf } from '../schema/inspect-types.js';
import { isKeyword, type Property } from '../schema/type-node.js';

const USUAL_SUCCESS = /^(0+|200|ok|success|true)$/i;
const SUCCESS_IN_PROSE = /\b(\d+)\W{0,3}(?:is |means |for |表示|为|代表)?(?:success|ok\b|成功)/i;

/** Documents seldom say which code means success, so this is only a start for the user. */
export function guessSuccess(codes: readonly Property[]): Scalar {
  const [code] = codes;
  if (!code || canBe(code.type, (variant) => isKeyword(variant, 'boolean'))) return true;
  const described = SUCCESS_IN_PROSE.exec(code.description ?? '')?.[1];
  if (described !== undefined) return canBe(code.type, isText) ? described : Number(described);

  const samples = codes.flatMap(({ sample }) => sample ?? []);
  const allowed = codes
    .flatMap(({ type }) => variantsOf(type))
    .flatMap((variant) => (variant.kind === 'literal' ? [variant.value] : []));
  const stated = [...samples, ...allowed];
  return stated.find((value) => USUAL_SUCCESS.test(String(value))) ?? stated[0] ?? byName(code);
}

function byName({ name, type }: Property): Scalar {
  if (!/^status/i.test(name)) return 0;
  return canBe(type, isText) ? 'success' : 200;
}
