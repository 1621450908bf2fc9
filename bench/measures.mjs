// What the benchmarks' scripts read from a page, and how they sum it up.

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The bytes of the heap and of buffers, after a forced collection. */
export async function usedMemory(devtools) {
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

/** Noise cannot be the cause of more. Quadratic work grows a hundredfold. */
const MAX_GROWTH = 30;

/** Prints an amount at two sizes, and fails the run if it grows much more than tenfold. */
export function growthColumns({ usual, tenfold }, unit, digits) {
  const growth = tenfold / usual;
  if (growth > MAX_GROWTH) process.exitCode = 1;
  const amounts = [usual, tenfold].map((amount) => amount.toFixed(digits).padStart(8)).join(' →');
  return `${amounts} ${unit} ${growth.toFixed(1).padStart(5)}×${growth > MAX_GROWTH ? ' FAILED' : ''}`;
}
