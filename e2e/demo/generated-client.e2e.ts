import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DEMO_ACCOUNT } from '../../projects/demo-server/src/store/accounts';
import { ROOT } from '../../scripts/dependencies.mjs';
import { expect, test } from './support/fixtures';

const TSX = 'node_modules/tsx/dist/cli.mjs';
const TSC = 'node_modules/typescript/bin/tsc';

/** Never synchronous: the server that the program calls lives in this process. */
function node(...args: string[]): Promise<string> {
  return new Promise((resolve, reject) =>
    execFile(process.execPath, args, { cwd: ROOT }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  );
}

test("a client generated from the server's own document calls it", async ({ server }) => {
  test.slow();
  await mkdir(join(ROOT, 'tmp'), { recursive: true });
  const folder = await mkdtemp(join(ROOT, 'tmp', 'generated-client-'));
  const program = join(folder, 'call-server.ts');
  const tsconfig = join(folder, 'tsconfig.json');
  await copyFile(new URL('generated-client/call-server.ts', import.meta.url), program);
  await writeFile(
    tsconfig,
    JSON.stringify({
      extends: '../../tsconfig.json',
      compilerOptions: { noEmit: true, types: ['node'] },
      files: ['call-server.ts'],
    }),
  );

  const document = `${server.url}/api/openapi.json`;
  const client = join(folder, 'client');
  const advice = await node(TSX, 'projects/openapi/src/cli.ts', document, '--out', client);
  expect(advice).toContain("code: 'header.code', message: 'header.message'");
  await node(TSC, '--project', tsconfig);
  const outfile = join(folder, 'call-server.mjs');
  await build({
    entryPoints: [program],
    outfile,
    tsconfig,
    bundle: true,
    format: 'esm',
    external: ['@angular/*', 'rxjs'],
  });
  const { phone, password, name } = DEMO_ACCOUNT;
  const output = await node(outfile, server.url, phone, password);

  expect(JSON.parse(output.trim().split('\n').at(-1) ?? '')).toEqual({
    user: name,
    refusal: ['business', 'Wrong password for this phone number.'],
    order: ['1043', 7200],
    found: ['1043'],
    file: ['note.txt', 'Side door'],
    stock: 35,
  });
  const logins = server.seen('/api/auth/login');
  expect(logins.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
  await rm(folder, { recursive: true });
});
