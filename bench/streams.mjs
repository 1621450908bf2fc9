// Reads server-sent events over loopback with the library and its contenders, without zone.js and
// with it. Fails if the library loses an event, is slower than its target, or holds on to the stream.
import { once } from 'node:events';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureDependencies, ROOT } from '../scripts/dependencies.mjs';
import { BENCH, buildLibrary, buildPage } from './page.mjs';
import { withBarePage } from './streams/bare-page.mjs';

const SHORT = { count: 20_000, batch: 100, rounds: 7 };
const LONG = { count: 200_000, batch: 100, rounds: 3 };
/** As a chat answer comes. It shows the cost of a chunk, where the others show that of an event. */
const PACED = { count: 500, batch: 1, rounds: 5 };
const MAX_RATIO = 1.2;
const MAX_GROWTH_KB = 100;
const OURS = 'ngx-retrofit';

ensureDependencies();
ensureDependencies(BENCH);
buildLibrary();

/** Events of about 210 bytes, `batch` to a write. The last one's data ends with `!`. */
async function* feed(count, batch) {
  let text = '';
  for (let id = 1; id <= count; id++) {
    text += `id: ${id}\ndata: ${`event ${id}`.padEnd(190, '.')}${id === count ? '!' : '.'}\n\n`;
    if (id % batch) continue;
    yield text;
    text = '';
    if (batch === 1) await sleep(2);
  }
}

const script = buildPage('streams/main.ts', 'streams/tsconfig.json');
const html = '<script type="module" src="main.js"></script>';
const { default: express } = await import('express');
const app = express();
app.get('/', (_, response) => response.send(html));
app.get('/zone', (_, response) => response.send(`<script src="zone.min.js"></script>${html}`));
app.get('/main.js', (_, response) => response.type('js').send(script));
app.use(express.static(join(ROOT, 'node_modules/zone.js/fesm2015')));
app.get('/api/feed', ({ query }, response) => {
  response.set({ 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
  Readable.from(feed(+query.count, +query.batch)).pipe(response, { end: false });
});

async function evaluate(send, expression) {
  const { result, exceptionDetails } = await send('Runtime.evaluate', {
    expression,
    awaitPromise: true,
    returnByValue: true,
  });
  if (exceptionDetails) throw new Error(result.description);
  return result.value;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** One stream: the renderer's CPU time in ms, and the kB that it holds after its last event. */
async function turn(send, name, { count, batch }) {
  const cpu = async () => {
    const { metrics } = await send('Performance.getMetrics');
    return metrics.find((metric) => metric.name === 'ProcessTime').value * 1000;
  };
  const heap = async () => {
    await send('HeapProfiler.collectGarbage');
    const usage = await send('Runtime.getHeapUsage');
    return (usage.usedSize + usage.backingStorageSize + usage.embedderHeapUsedSize) / 1000;
  };
  const heapBefore = await heap();
  const cpuBefore = await cpu();
  const seen = await evaluate(send, `bench.read('${name}', ${count}, ${batch})`);
  const time = (await cpu()) - cpuBefore;
  const held = (await heap()) - heapBefore;
  await evaluate(send, 'bench.close()');
  if (name === OURS && seen !== count) fail(`${seen} of ${count} events came`);
  return { time, held };
}

/** Each contender's medians. Each round starts with another, so that drift falls on all alike. */
async function compare(send, workload) {
  const names = await evaluate(send, 'bench.names');
  const turns = names.map(() => []);
  for (let round = 0; round < workload.rounds; round++) {
    for (let place = 0; place < names.length; place++) {
      const index = (round + place) % names.length;
      turns[index].push(await turn(send, names[index], workload));
    }
  }
  const medians = turns.map((all) => ({
    time: median(all.map(({ time }) => time)),
    held: median(all.map(({ held }) => held)),
  }));
  console.log(`  ${workload.count} events, ${workload.batch} to a write`);
  for (const [index, { time, held }] of medians.entries()) {
    const [ms, kB] = [time, held].map((amount) => amount.toFixed(0).padStart(8));
    const ratio = (time / medians[0].time).toFixed(2);
    console.log(`    ${names[index].padEnd(16)}${ms} ms  ${ratio}×${kB} kB`);
  }
  const ours = medians[names.indexOf(OURS)];
  return { ratio: ours.time / medians[0].time, held: ours.held };
}

function fail(reason) {
  console.log(`  FAILED: ${reason}`);
  process.exitCode = 1;
}

async function measure(send, title, url) {
  console.log(title);
  await send('Page.navigate', { url });
  const isReady = `location.href === '${url}' && 'bench' in globalThis`;
  for (let polls = 0; polls < 300 && !(await evaluate(send, isReady)); polls++) await sleep(100);
  await send('Performance.enable');
  for (const name of await evaluate(send, 'bench.names')) {
    // To warm up.
    await turn(send, name, SHORT);
  }
  const short = await compare(send, SHORT);
  const long = await compare(send, LONG);
  await compare(send, PACED);
  if (Math.max(short.ratio, long.ratio) > MAX_RATIO) fail(`past ${MAX_RATIO}× of EventSource`);
  if (long.held - short.held > MAX_GROWTH_KB) fail('the heap grows with the stream');
}

const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');
try {
  await withBarePage(async (send) => {
    const { product } = await send('Browser.getVersion');
    console.log(`${product}, ${cpus().length} × ${cpus()[0].model}\n`);
    const origin = `http://127.0.0.1:${server.address().port}`;
    await measure(send, 'Without zone.js', `${origin}/`);
    await measure(send, 'With zone.js', `${origin}/zone`);
  });
} finally {
  server.close().closeAllConnections();
}
