// Times the built command and ng-openapi-gen in turns on GitHub's document, and fails if ours is slower.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installTool } from './install-tool.js';
import { report } from './report.js';
import { median, timeProcess } from './time-process.js';

const RUNS = 5;
const CLI = resolve(import.meta.dirname, '../dist/cli.js');

const modules = installTool('benchmark');
const document = join(modules, '@octokit/openapi/generated/api.github.com.json');
const peer = join(modules, 'ng-openapi-gen');
const { bin } = JSON.parse(readFileSync(join(peer, 'package.json'), 'utf8')) as {
  bin: Record<string, string>;
};

const COMMANDS = new Map([
  ['ngx-retrofit-openapi', [CLI, document, '--out']],
  [
    'ng-openapi-gen',
    [join(peer, bin['ng-openapi-gen']), '--input', document, '--silent', 'true', '--output'],
  ],
  [
    'ngx-retrofit-openapi --schemas zod --dates',
    [CLI, document, '--schemas', 'zod', '--dates', '--out'],
  ],
]);

const scratch = mkdtempSync(join(tmpdir(), 'openapi-bench-'));
try {
  console.log(
    `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}; median of ${RUNS} runs`,
  );
  const rounds = Array.from({ length: RUNS }, () =>
    [...COMMANDS.values()].map((args) =>
      timeProcess([...args, join(mkdtempSync(join(scratch, 'run-')), 'api')]),
    ),
  );
  const [ours, theirs] = [...COMMANDS.keys()].map((name, place) => {
    const runs = rounds.map((round) => round[place]);
    const seconds = median(runs.map(({ processor }) => processor));
    const own = median(runs.map(({ user }) => user));
    console.log(
      `${name}: ${seconds.toFixed(2)} s of processor time, ${own.toFixed(2)} s of it outside the kernel`,
    );
    return seconds;
  });
  report(
    'against ng-openapi-gen',
    `${(ours / theirs).toFixed(2)}x`,
    ours > theirs ? ['is slower'] : [],
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
