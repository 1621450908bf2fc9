import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { ROOT } from '../../scripts/dependencies.mjs';
import { expect, test } from './support/fixtures';

const START = join(ROOT, 'scripts', 'start.mjs');

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

test('npm start names a port that is taken', ({ server }) => {
  const { port } = new URL(server.url);
  const { status, stderr } = spawnSync(process.execPath, [START], {
    env: { ...process.env, PORT: port },
    encoding: 'utf8',
    timeout: 60_000,
  });

  expect(stderr).toContain(`Port ${port} is taken.`);
  expect(status).toBe(1);
});

test('npm start serves the app and its API, and Ctrl-C stops both', async () => {
  test.slow();
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const start = spawn(process.execPath, [START], { env: { ...process.env, PORT: String(port) } });
  let output = '';
  for (const stream of [start.stdout, start.stderr]) stream.on('data', (text) => (output += text));
  // The builder and the server share these pipes, so `close` also means that both have ended.
  const closed = once(start, 'close');

  try {
    await expect.poll(() => output, { timeout: 240_000 }).toContain(`The demo is at ${url}`);
    expect(await (await fetch(`${url}/orders/1001`)).text()).toContain('<app-root>');
    expect(await (await fetch(`${url}/main.js`)).text()).toContain('OrderApi');
    expect((await (await fetch(`${url}/api/health`)).json()).header.code).toBe('1');
  } finally {
    start.kill('SIGINT');
    await closed;
    await rm(join(ROOT, 'tmp', `demo-${port}`), { recursive: true, force: true });
  }
  await expect(fetch(url)).rejects.toThrow();
});
