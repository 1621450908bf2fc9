// Runs each workload at its usual size and at ten times that. Fails if time or memory grows so much
// more than tenfold that noise cannot be the cause: quadratic work grows a hundredfold.
import { ensureDependencies } from '../scripts/dependencies.mjs';
import { buildLibrary, buildPage, withPage } from './page.mjs';

const MAX_GROWTH = 30;

ensureDependencies();
buildLibrary();

/** The kB that one more run holds while its result is kept, buffers included. A median of five. */
async function memoryOf(page, devtools, size) {
  const used = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  };
  const steps = [];
  for (let before = await used(); steps.length < 5; before += steps.at(-1)) {
    await page.evaluate((key) => globalThis.bench.keep(key), size);
    steps.push((await used()) - before);
  }
  return steps.sort((a, b) => a - b)[2] / 1000;
}

function columns({ usual, tenfold }, unit, digits) {
  const growth = tenfold / usual;
  if (growth > MAX_GROWTH) process.exitCode = 1;
  const amounts = [usual, tenfold].map((amount) => amount.toFixed(digits).padStart(8)).join(' →');
  return `${amounts} ${unit} ${growth.toFixed(1).padStart(5)}×${growth > MAX_GROWTH ? ' FAILED' : ''}`;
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
    console.log(name.padEnd(28), columns(time, 'ms', 2), columns(memory, 'kB', 0));
  }
}

await withPage(buildPage('growth/main.ts', 'growth/tsconfig.json'), () => undefined, measure);
