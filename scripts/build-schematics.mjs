import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { ROOT } from './dependencies.mjs';

const SOURCE = join(ROOT, 'projects/ngx-retrofit/schematics');
const OUTPUT = join(ROOT, 'dist/schematics');

rmSync(OUTPUT, { recursive: true, force: true });

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const project = join(SOURCE, 'tsconfig.build.json');
const { status } = spawnSync(process.execPath, [compiler, '-p', project], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

// Schemas, templates, and the package.json that marks the folder as CommonJS, which the CLI needs.
cpSync(SOURCE, OUTPUT, {
  recursive: true,
  filter: (path) => !/^test$|^tsconfig|\.ts$/.test(basename(path)),
});
