import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Installs one of the packages in `tools/` on its first use, and gives its `node_modules`. */
export function installTool(name: 'benchmark' | 'prism'): string {
  const folder = resolve(import.meta.dirname, '../tools', name);
  const modules = join(folder, 'node_modules');
  // npm writes this file last, so a broken install is done again.
  if (!existsSync(join(modules, '.package-lock.json'))) {
    // A script's own npm settings would point this install at the workspace.
    const env = Object.entries(process.env).filter(
      ([key]) => !/^npm_config_(local_prefix|workspaces?)$/.test(key),
    );
    execSync('npm ci --no-audit --no-fund', {
      cwd: folder,
      env: Object.fromEntries(env),
      stdio: 'inherit',
    });
  }
  return modules;
}
