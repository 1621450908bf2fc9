// A table of 2,000 rows with three readers, here and in TanStack Query. Fails if ngx-retrofit sends
// or draws more than it needs to. Times are only reported, since they depend on the machine.
import { ensureDependencies } from '../scripts/dependencies.mjs';
import { median } from './measures.mjs';
import { BENCH, buildLibrary, buildPage, withPage } from './page.mjs';
import { ROWS, ticketRoutes } from './table/server.mjs';

const CONTENDERS = ['ours', 'tanstack'];
const WARM_UP = 4;
const ROUNDS = 21;
/** Each write meets a new page, because a screen's third refetch within a second is held back. */
const ROUND = ['comeBack', 'edit', 'comeBack', 'insert'];

/** For each step its measures, and for each count what ngx-retrofit must have in every sample. */
const REPORT = {
  edit: [
    ['read requests', 'reads', 1],
    ['rows drawn', 'rowsDrawn', 1],
    ["ms from the write's answer to its row", 'writeToRender'],
    ["ms from the refetch's answer to its render", 'readToRender'],
  ],
  insert: [
    ['read requests', 'reads', 1],
    ['rows drawn', 'rowsDrawn', 1],
    ["ms from the refetch's answer to its render", 'readToRender'],
  ],
  comeBack: [
    ['read requests', 'reads', 1],
    ['rows drawn', 'rowsDrawn', ROWS],
    ['rows in the first render', 'rowsInFirstRender', ROWS],
    ['ms from making the page to its rows', 'startToRender'],
    ["ms from the refetch's answer to its render", 'readToRender'],
  ],
};

ensureDependencies();
ensureDependencies(BENCH);
buildLibrary();
const { default: express } = await import('express');

async function takeSamples(page) {
  const samples = [];
  for (const name of CONTENDERS) await page.evaluate((key) => globalThis.bench.start(key), name);
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    for (const step of ROUND) {
      for (const name of round % 2 ? CONTENDERS : CONTENDERS.toReversed()) {
        const sample = await page.evaluate(
          (given) => globalThis.bench.step(...given),
          [name, step, `${step} ${round}`],
        );
        samples.push({ ...sample, name, step, isWarm: round >= 0 });
      }
    }
  }
  return samples;
}

function report(samples) {
  console.log(`${ROWS} rows, three readers`.padEnd(46), 'ngx-retrofit  TanStack Query');
  for (const [step, measures] of Object.entries(REPORT)) {
    const both = CONTENDERS.map((name) =>
      samples.filter((sample) => sample.name === name && sample.step === step),
    );
    console.log(step);
    for (const [title, key, target] of measures) {
      const [ours, theirs] = both.map((own) =>
        median(own.filter(({ isWarm }) => isWarm).map((sample) => sample[key])),
      );
      const miss = target && both[0].find((sample) => sample[key] !== target);
      if (miss) process.exitCode = 1;
      console.log(
        `  ${title}`.padEnd(44),
        ...[ours, theirs].map((value) => value.toFixed(target ? 0 : 2).padStart(14)),
        target ? '' : ` ${(ours / theirs).toFixed(2)}×`,
        miss ? `FAILED: ${miss[key]} in one sample, not ${target}` : '',
      );
    }
  }
}

await withPage(
  buildPage('table/main.ts', 'table/tsconfig.json'),
  (app) => CONTENDERS.forEach((name) => app.use(`/api/${name}`, ticketRoutes(express))),
  async (page) => report(await takeSamples(page)),
);
