import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/dependencies.mjs';

const OUTPUT = join(ROOT, 'tmp', 'e2e-demo');
export const SITE = join(OUTPUT, 'browser');

/** Builds what `npm start` serves. */
export default function buildDemo(): void {
  const build = ['build', 'demo', '--configuration=development', `--output-path=${OUTPUT}`];
  execFileSync(process.execPath, ['node_modules/@angular/cli/bin/ng.js', ...build], {
    cwd: ROOT,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
