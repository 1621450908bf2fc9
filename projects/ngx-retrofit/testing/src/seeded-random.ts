/** Numbers from 0 up to 1, the same ones for the same seed. */
export function seededRandom(seed: number): () => number {
  let counter = scramble(seed);
  return () => scramble(++counter) / 2 ** 32;
}

/** An integer hash, so that neighbouring seeds and neighbouring draws have nothing in common. */
function scramble(value: number): number {
  let bits = value;
  for (let round = 0; round < 3; round++) bits = Math.imul(bits ^ (bits >>> 16), 0x9e3779b1) + 1;
  return bits >>> 0;
}
