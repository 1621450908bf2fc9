import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Installs the packages of a folder, unless its lock file is the one that was installed last. */
export function ensureDependencies(folder = ROOT) {
  const stamp = join(folder, 'node_modules', '.installed-lock');
  const lock = readFileSync(join(folder, 'package-lock.json'));
  const digest = createHash('sha256').update(lock).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;

  // `npm install` keeps what is there, where `npm ci` would start from nothing.
  const command = existsSync(join(folder, 'node_modules')) ? 'npm install --no-save' : 'npm ci';
  // Under `npm run --workspace`, these settings would point the install at the workspace.
  const env = Object.entries(process.env).filter(
    ([key]) => !/^npm_config_(local_prefix|workspaces?)$/.test(key),
  );
  const { status } = spawnSync(`${command} --ignore-scripts --include=dev`, {
    cwd: folder,
    env: Object.fromEntries(env),
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, digest);
}
