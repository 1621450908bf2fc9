import { join, resolve } from 'node:path';
import { ensureDependencies } from '../../../scripts/dependencies.mjs';

/** Installs one of the packages in `tools/` on its first use, and gives its `node_modules`. */
export function installTool(name: 'benchmark' | 'prism'): string {
  const folder = resolve(import.meta.dirname, '../tools', name);
  ensureDependencies(folder);
  return join(folder, 'node_modules');
}
