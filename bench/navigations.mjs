// 1,000 navigations between pages of live screens, with auth and the cache on. Fails if a page shows
// the wrong data, or the heap grows.
import { ensureDependencies } from '../scripts/dependencies.mjs';
import { usedMemory } from './measures.mjs';
import { buildLibrary, buildPage, withPage } from './page.mjs';

/** The navigations before the first fill the cache. */
const CHECKPOINTS = [200, 700, 1200];
/** Between the first and the last checkpoint. Keeping one answer of each page would add megabytes. */
const HEAP_ALLOWANCE = 300_000;
const TOURS = [
  { name: 'The same seven URLs', urls: 7, maxEntries: 100 },
  { name: 'Ever new URLs, maxEntries: 100', urls: Infinity, maxEntries: 100 },
  // It shows that answers are remembered, and that the reading would notice a leak.
  { name: 'Ever new URLs, no bound', urls: Infinity, maxEntries: Infinity, grows: true },
];

ensureDependencies();
buildLibrary();

const versions = new Map();

function addRoutes(app) {
  const versionOf = (id) => versions.get(id) ?? 0;
  app.get('/versions/:id', ({ params }, response) =>
    response.json({ version: versionOf(params.id) }),
  );
  app.all('/api/folders/:id', ({ method, headers, params: { id } }, response) => {
    if (headers.authorization !== 'Bearer token') return response.sendStatus(401);
    if (method === 'PUT') versions.set(id, versionOf(id) + 1);
    const files = Array.from({ length: 20 }, (_, file) => ({
      id: file,
      name: `File ${file} of folder ${id}`,
    }));
    response.json({ id: +id, version: versionOf(id), files });
  });
}

async function tour(page, { name, urls, maxEntries, grows = false }) {
  const devtools = await page.context().newCDPSession(page);
  const tourist = await page.evaluateHandle(
    (given) => globalThis.bench.tourist(...given),
    [urls, maxEntries],
  );
  const heaps = [];
  for (const [index, to] of CHECKPOINTS.entries()) {
    await tourist.evaluate(
      (navigate, range) => navigate(...range),
      [CHECKPOINTS[index - 1] ?? 0, to],
    );
    heaps.push(await usedMemory(devtools));
  }
  const isAsExpected = heaps.at(-1) - heaps[0] > HEAP_ALLOWANCE === grows;
  if (!isAsExpected) process.exitCode = 1;
  const amounts = heaps.map((bytes) => (bytes / 1000).toFixed(0).padStart(7));
  console.log(name.padEnd(32), ...amounts, isAsExpected ? '' : 'FAILED');
}

async function measure(page) {
  console.log(`Heap in kB after ${CHECKPOINTS.join(', ')} navigations`);
  for (const settings of TOURS) {
    await tour(page, settings);
    await page.reload();
  }
}

const script = buildPage('navigations/main.ts', 'navigations/tsconfig.json');
// Compiled code counts as heap, and the engine would go on adding some throughout the tour.
await withPage(script, addRoutes, measure, '--jitless');
