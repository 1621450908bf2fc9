import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../dependencies.mjs';
import { findReportFaults } from './api-report.mjs';
import { findContentFaults, pack } from './contents.mjs';
import { findReleasedApiFaults } from './released-api.mjs';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const manifest = JSON.parse(read('package.json'));

function findToolFaults(command) {
  const { status, stdout, stderr } = spawnSync(`npx --no -- ${command}`, {
    cwd: ROOT,
    shell: true,
    encoding: 'utf8',
  });
  return status === 0 ? [] : [stdout + stderr];
}

/** Under `skipLibCheck`, a type from a package that is not installed silently becomes `any`. */
function findUndeclaredImports(files) {
  const declared = [
    manifest.name,
    ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  ];
  return files
    .filter((file) => /\.(mjs|d\.ts)$/.test(file))
    .flatMap((file) =>
      ts
        .preProcessFile(read(file))
        .importedFiles.map(({ fileName }) => fileName)
        .filter((path) => !['.', ...declared].some((name) => `${path}/`.startsWith(`${name}/`)))
        .map((path) => `${file} imports ${path}, which is neither a dependency nor a peer.`),
    );
}

const folder = mkdtempSync(join(tmpdir(), 'ngx-retrofit-pack-'));
try {
  const { tarball, files } = await pack(folder);
  const checks = {
    'file list': findContentFaults(files),
    imports: findUndeclaredImports(files),
    sideEffects: manifest.sideEffects === false ? [] : ['package.json needs "sideEffects": false.'],
    publint: findToolFaults(`publint run "${tarball}" --strict`),
    // Angular's own packages are ES modules only, so no CommonJS program could use this one.
    arethetypeswrong: findToolFaults(`attw "${tarball}" --profile esm-only`),
    'API report': await findReportFaults(manifest),
    'released API': findReleasedApiFaults(),
  };
  for (const [name, faults] of Object.entries(checks)) {
    console.log([`${faults.length === 0 ? 'ok' : 'FAILED'}: ${name}`, ...faults].join('\n'));
    if (faults.length > 0) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
