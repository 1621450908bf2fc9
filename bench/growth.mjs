// Runs each workload at its usual size and at ten times that. Fails if time or memory grows so much
// more than tenfold that noise cannot be the cause: quadratic work grows a hundredfold.
import { ensureDependencies } from '../scripts/dependencies.mjs';
import { growthColumns, median, usedMemory } from './measures.mjs';
import { buildLibrary, buildPage, withPage } from './page.mjs';

ensureDependencies();
buildLibrary();

/** The kB that one more run holds while its result is kept, buffers included. A median of five. */
async function memoryOf(page, devtools, size) {
  const steps = [];
  for (let before = await usedMemory(devtools); steps.length < 5; before += steps.at(-1)) {
    await page.evaluate((key) => globalThis.bench.keep(key), size);
    steps.push((await usedMemory(devtools)) - before);
  }
  return median(steps) / 1000;
}

async function measure(page) {
  const devtools = await page.context().newCDPSession(page);
  for (const name of await page.evaluate(() => globalThis.bench.names)) {
    // A new page, so that what one workload keeps is no burden on the next.
    await page.reload();
    await page.evaluate((key) => globalThis.bench.prepare(key), name);
    const time = await page.evaluate(() => globalThis.bench.time());
    const memory = {
      usual: await memoryOf(page, devtools, 'usual'),
      tenfold: await memoryOf(page, devtools, 'tenfold'),
    };
    console.log(name.padEnd(28), growthColumns(time, 'ms', 2), growthColumns(memory, 'kB', 0));
  }
}

await withPage(buildPage('growth/main.ts', 'growth/tsconfig.json'), () => undefined, measure);
