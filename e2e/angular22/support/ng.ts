import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

const NG = createRequire(import.meta.url).resolve('@angular/cli/bin/ng.js');

/** Runs Angular's CLI, and gives all that it printed. */
export async function ng(cwd: string, args: string[], variables = {}): Promise<string> {
  const env = { ...process.env, ...variables, NO_COLOR: '1' };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [NG, ...args], {
    cwd,
    env,
  });
  return stdout + stderr;
}
