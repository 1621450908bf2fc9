import { OpenScreens, Variant } from './open-screens';

declare const gc: () => void;

let kept: OpenScreens | undefined;

/** The ms that each step takes in a new app. */
async function time(variant: Variant, count: number): Promise<Record<string, number>> {
  const screens = await OpenScreens.create(variant);
  const toAll = variant.oneUrl && variant.cache ? 2 : count;
  const steps: [name: string, act: () => unknown, reads: number][] = [
    ['opening', () => screens.open(count), toAll],
    ['a write to one', () => screens.writeToOne(), 1],
    ['a write to all', () => screens.writeToAll(), toAll],
    ['closing', () => screens.close(), 0],
  ];
  const times: Record<string, number> = {};
  // The garbage of the run before is not this one's.
  gc();
  for (const [name, act, reads] of steps) {
    // Nor is the work that Angular has scheduled for the step before.
    await new Promise((resolve) => setTimeout(resolve));
    screens.backend.reads = 0;
    const startedAt = performance.now();
    await act();
    times[name] = performance.now() - startedAt;
    if (screens.backend.reads !== reads)
      throw new Error(`${name} took ${screens.backend.reads} reads, not ${reads}`);
  }
  screens.destroy();
  return times;
}

Object.assign(globalThis, {
  bench: {
    time,
    async keepApp(variant: Variant): Promise<void> {
      kept?.destroy();
      kept = await OpenScreens.create(variant);
    },
    async keepScreens(count: number): Promise<void> {
      await kept!.open(count);
      await kept!.writeToAll();
    },
  },
});
