// Measures the gzip bytes that the library adds to a production app, and fails past a budget or if
// an unused policy, or text meant for development, is in a bundle.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies, ROOT } from '../scripts/dependencies.mjs';
import { buildLibrary, buildPage, gzipSize } from './page.mjs';

/** Text that only one policy has, and that a minifier keeps. */
const TRACES = {
  envelope: 'emptyData',
  'common params': 'withCommonParams()',
  token: 'expiredStatuses',
  refresh: 'refreshTimeout',
  replays: '"doubt"',
  tabs: 'ifAvailable',
  logging: 'maxBody',
  retry: 'maxDelay',
  timeout: 'timed out after',
  cache: 'staleWhileRevalidate',
  concurrency: 'rechecking',
  'error handler': 'reportedAt',
  activity: 'busy$',
  converters: 'the converter cannot read',
  exactJson: 'bigint-',
  describeError: 'Something went wrong',
  live: 'visibilitychange',
  actions: 'The action failed',
  'field errors': 'non_field_errors',
  downloads: 'filename*',
  'tab sync': 'BroadcastChannel',
  resources: 'keepPrevious',
  '@Updates': 'stage:"updates"',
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
  'must store the new token',
  'must be a number',
  'belongs right after the reads',
  'does nothing on this',
  'looks like an envelope',
  'Waits in the queue',
  'A screen refetches',
];

const USUAL = ['envelope', 'common params', 'token'];

const APPS = [
  { name: 'core', budget: 7600, uses: [] },
  { name: 'light', budget: 12600, uses: USUAL },
  { name: 'typical', budget: 18800, uses: [...USUAL, 'logging', 'refresh', 'replays', 'tabs'] },
  { name: 'devtools', budget: 100, over: 'core', uses: [] },
  { name: 'live', budget: 12800, over: 'core', uses: ['live', 'actions'] },
  {
    name: 'resource',
    budget: 20800,
    over: 'core',
    uses: ['live', 'actions', 'resources', 'cache', '@Updates'],
  },
  { name: 'everything', budget: 64400, uses: Object.keys(TRACES) },
];

ensureDependencies();
buildLibrary();

const library = readFileSync(join(ROOT, 'dist/ngx-retrofit/fesm2022/ngx-retrofit.mjs'), 'utf8');
const problems = DEVELOPMENT_TEXT.filter((text) => !library.includes(text)).map(
  (text) => `The library no longer says "${text}": pick another sample.`,
);
const sizes = { 'hand-written': gzipSize(buildPage('size/hand-written.ts')) };

for (const { name, budget, over = 'hand-written', uses } of APPS) {
  const script = buildPage(`size/${name}.ts`);
  sizes[name] = gzipSize(script);
  const added = sizes[name] - sizes[over];
  console.log(`${name}: ${added} gzip bytes over ${over}${budget ? ` (budget ${budget})` : ''}`);
  if (added > budget) problems.push(`${name} is over its budget.`);
  for (const [part, trace] of Object.entries(TRACES)) {
    if (script.includes(trace) === uses.includes(part)) continue;
    problems.push(`${name} ${uses.includes(part) ? 'lacks the' : 'has a'} trace of ${part}.`);
  }
  for (const text of DEVELOPMENT_TEXT.filter((text) => script.includes(text))) {
    problems.push(`${name} holds the development text "${text}".`);
  }
}

problems.forEach((problem) => console.error(problem));
if (problems.length) process.exitCode = 1;
