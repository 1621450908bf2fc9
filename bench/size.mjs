// Measures the gzip bytes that the library adds to a production app, and fails past a budget or if
// an unused policy, or text meant for development, is in a bundle.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ensureDependencies, ROOT } from '../scripts/dependencies.mjs';
import { buildLibrary, buildPage } from './page.mjs';

/** Text that only one policy has, and that a minifier keeps. */
const TRACES = {
  envelope: 'emptyData',
  'common params': 'withCommonParams()',
  token: 'expiredStatuses',
  refresh: 'refreshTimeout',
  replays: '"replay"',
  tabs: 'ifAvailable',
  logging: 'maxBody',
  retry: 'Retry-After',
  timeout: 'timed out after',
  cache: 'staleWhileRevalidate',
  concurrency: 'underReview',
  'error handler': 'reportedAt',
  activity: 'busy$',
  converters: 'the converter cannot read',
  exactJson: 'bigint-',
  describeError: 'Something went wrong',
  paging: 'hasMore',
  links: 'is not a URL',
  interceptors: '"intercept"',
};

const DEVELOPMENT_TEXT = [
  'has no decorator',
  'has no verb',
  'has no @Api',
  'cannot inject its parameters',
  'is unknown',
  'past 2^53, and',
  'no upload progress',
  'waiting for the refresh',
  'must be a number',
];

const USUAL = ['envelope', 'common params', 'token', 'logging'];

const APPS = [
  { name: 'core', budget: 5900, uses: [] },
  { name: 'light', budget: 11500, uses: USUAL },
  { name: 'typical', budget: 13500, uses: [...USUAL, 'refresh', 'replays', 'tabs'] },
  { name: 'everything', budget: 22100, uses: Object.keys(TRACES) },
];

ensureDependencies();
buildLibrary();

const gzipSize = (script) => gzipSync(script, { level: 9 }).length;
const library = readFileSync(join(ROOT, 'dist/ngx-retrofit/fesm2022/ngx-retrofit.mjs'), 'utf8');
const problems = DEVELOPMENT_TEXT.filter((text) => !library.includes(text)).map(
  (text) => `The library no longer says "${text}": pick another sample.`,
);
const baseline = gzipSize(buildPage('size/hand-written.ts'));

for (const { name, budget, uses } of APPS) {
  const script = buildPage(`size/${name}.ts`);
  const added = gzipSize(script) - baseline;
  console.log(`${name}: ${added} gzip bytes over ${baseline} (budget ${budget})`);
  if (added > budget) problems.push(`${name} is over its budget.`);
  for (const [feature, trace] of Object.entries(TRACES)) {
    if (script.includes(trace) === uses.includes(feature)) continue;
    problems.push(`${name} ${uses.includes(feature) ? 'lacks the' : 'has a'} trace of ${feature}.`);
  }
  for (const text of DEVELOPMENT_TEXT.filter((text) => script.includes(text))) {
    problems.push(`${name} holds the development text "${text}".`);
  }
}

problems.forEach((problem) => console.error(problem));
if (problems.length) process.exitCode = 1;
