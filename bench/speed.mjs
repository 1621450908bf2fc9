// Times the library against its contenders, in a production build in Chromium.
import { ensureDependencies } from '../scripts/dependencies.mjs';
import { BENCH, buildLibrary, buildPage, withPage } from './page.mjs';

const MEASURES = [
  ['A GET with one path and two query values', 'µs', 'calls', false],
  ['The same with envelope, common params and token', 'µs', 'calls', true],
  ['A 10 MB answer through the envelope, XHR', 'ms', 'largeAnswer', false],
  ['A 10 MB answer through the envelope, fetch', 'ms', 'largeAnswer', true],
  ['Start-up', 'ms', 'startUp'],
];

ensureDependencies();
ensureDependencies(BENCH);
buildLibrary();

const rows = Array.from({ length: 100_000 }, (_, id) => ({
  id,
  note: `row ${id}`.padEnd(78, '.'),
}));
const large = Buffer.from(JSON.stringify({ code: 0, data: rows }));
const addRoutes = (app) =>
  app.get('/api/users/7', (_, response) => response.type('json').send(large));

await withPage(buildPage('speed/main.ts', 'speed/tsconfig.json'), addRoutes, async (page) => {
  for (const [title, unit, name, argument] of MEASURES) {
    const medians = await page.evaluate(
      ([key, value]) => globalThis.bench[key](value),
      [name, argument],
    );
    const [first] = Object.values(medians);
    console.log(title);
    for (const [contender, time] of Object.entries(medians)) {
      console.log(
        `  ${contender.padEnd(16)}${time.toFixed(2).padStart(8)} ${unit}  ${(time / first).toFixed(2)}×`,
      );
    }
  }
});
