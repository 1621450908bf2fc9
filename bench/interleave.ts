declare const gc: () => void;

/**
 * Times each task in each round, starting the round with another task each time, so that drift in
 * the machine falls on all alike. Gives each task's median in ms; the first rounds only warm up.
 */
export async function interleave(
  tasks: Record<string, () => unknown>,
  rounds: number,
): Promise<Record<string, number>> {
  const names = Object.keys(tasks);
  const times = names.map((): number[] => []);
  for (let round = -5; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (turn + round + 5) % names.length;
      // Angular's scheduled work, and the garbage of the task before, are not this task's.
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      const startedAt = performance.now();
      await tasks[names[index]]();
      if (round >= 0) times[index].push(performance.now() - startedAt);
    }
  }
  return Object.fromEntries(
    names.map((name, index) => [name, times[index].sort((a, b) => a - b)[rounds >> 1]]),
  );
}
