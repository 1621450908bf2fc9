// Opens 100 and 1,000 screens, writes to them and closes them. Fails if time or memory grows much
// more than tenfold, or if a step sends another number of reads than it needs.
import { ensureDependencies } from '../scripts/dependencies.mjs';
import { growthColumns, median, usedMemory } from './measures.mjs';
import { buildLibrary, buildPage, withPage } from './page.mjs';

const COUNTS = { usual: 100, tenfold: 1000 };
const WARM_UP = 2;
const ROUNDS = 11;
const VARIANTS = {
  'A URL each': { oneUrl: false, cache: false },
  'A URL each, withCache()': { oneUrl: false, cache: true },
  'One URL': { oneUrl: true, cache: false },
  'One URL, withCache()': { oneUrl: true, cache: true },
};

ensureDependencies();
buildLibrary();

async function printTimes(page, variant) {
  const samples = { usual: [], tenfold: [] };
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    for (const [size, count] of Object.entries(COUNTS)) {
      const times = await page.evaluate(
        (given) => globalThis.bench.time(...given),
        [variant, count],
      );
      if (round >= 0) samples[size].push(times);
    }
  }
  // The fastest round, since a busy machine interrupts a long step more often than a short one.
  for (const step of Object.keys(samples.usual[0])) {
    const [usual, tenfold] = Object.values(samples).map((all) =>
      Math.min(...all.map((times) => times[step])),
    );
    console.log(`  ${step}`.padEnd(18), growthColumns({ usual, tenfold }, 'ms', 2));
  }
}

/** The kB that the screens add to an app, once each has refetched. A median of three. */
async function memoryOf(page, devtools, variant, count) {
  const amounts = [];
  while (amounts.length < 3) {
    await page.evaluate((given) => globalThis.bench.keepApp(given), variant);
    const before = await usedMemory(devtools);
    await page.evaluate((given) => globalThis.bench.keepScreens(given), count);
    amounts.push((await usedMemory(devtools)) - before);
  }
  return median(amounts) / 1000;
}

async function measure(page) {
  const devtools = await page.context().newCDPSession(page);
  for (const [name, variant] of Object.entries(VARIANTS)) {
    console.log(`${name}: ${COUNTS.usual} → ${COUNTS.tenfold} screens`);
    await printTimes(page, variant);
    const memory = {
      usual: await memoryOf(page, devtools, variant, COUNTS.usual),
      tenfold: await memoryOf(page, devtools, variant, COUNTS.tenfold),
    };
    console.log('  memory'.padEnd(18), growthColumns(memory, 'kB', 0));
  }
}

await withPage(buildPage('screens/main.ts', 'screens/tsconfig.json'), () => undefined, measure);
