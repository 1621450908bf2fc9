/**
 * Fixes `Math.random` for one spec, except while a stack is source-mapped. The first such mapping
 * sorts a whole source map by random pivots, and with a fixed one it overflows the call stack.
 */
export function fixRandom(value: number): jasmine.Spy {
  const real = Math.random;
  const fixed = spyOn(Math, 'random').and.returnValue(value);
  const tracing = Error as unknown as { prepareStackTrace: (...args: unknown[]) => unknown };
  const { prepareStackTrace } = tracing;
  if (!prepareStackTrace) return fixed;

  spyOn(tracing, 'prepareStackTrace').and.callFake((...args) => {
    Math.random = real;
    try {
      return prepareStackTrace(...args);
    } finally {
      Math.random = fixed;
    }
  });
  return fixed;
}
