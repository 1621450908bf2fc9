import { CallContext } from '../chain/call';
import { addCauses, Causes } from '../reads/causes';
import { tracking } from './track-calls';

/**
 * What the sender of a value says about it. The app's own operators may stand between a screen and
 * a preview, so this cannot travel with the value. It is set while the value is emitted, the way
 * `inject()` finds its injector.
 */
export interface Emission {
  /** It was not read just now, so it may lack the effect of a write that has succeeded. */
  readonly isRepeat: boolean;
  /** The screens whose values led to it. */
  readonly causes: Causes;
}

let current: Emission = { isRepeat: false, causes: /* @__PURE__ */ new Set() };

const PREVIEWED = /* @__PURE__ */ new WeakSet<CallContext>();

export function currentEmission(): Emission {
  return current;
}

/** Emits a value. What an emission further out has said still holds. */
export function emitAs(
  { isRepeat, causes = [] }: { isRepeat?: boolean; causes?: Iterable<unknown> },
  emit: () => void,
): void {
  const outer = current;
  current = { isRepeat: isRepeat || outer.isRepeat, causes: new Set([...outer.causes, ...causes]) };
  try {
    emit();
  } finally {
    current = outer;
  }
}

/** Emits a screen's value, and notes the causes of each call that starts in direct response. */
export function emitFromScreen(emission: Emission, emit: () => void): void {
  emitAs(emission, () => {
    const { causes } = current;
    tracking({ began: ({ call }) => addCauses(call, causes) })(emit);
  });
}

/** Notes that a preview shows this write, and waits for the next value. */
export function notePreviewed(call: CallContext): void {
  PREVIEWED.add(call);
}

export function isPreviewed(call: CallContext): boolean {
  return PREVIEWED.has(call);
}
