import { spawn } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT, ensureDependencies } from './dependencies.mjs';

const port = process.env.PORT ?? '4200';
const children = [];

function fail(message) {
  console.error(message);
  process.exit(1);
}

function isTaken(host) {
  return new Promise((resolve) => {
    const probe = createServer();
    probe.once('error', (error) => resolve(error.code === 'EADDRINUSE'));
    probe.listen(Number(port), host, () => probe.close(() => resolve(false)));
  });
}

function stop(exitCode) {
  process.exitCode ??= exitCode;
  for (const child of children) child.kill();
}

/** Runs a Node program. When it ends, so does the other one. */
function run(args, env) {
  const child = spawn(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  child.on('exit', (code) => stop(code ?? 0));
  children.push(child);
}

ensureDependencies();

if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65535) {
  fail(`PORT must be a number from 1 to 65535, not "${port}".`);
}
// `localhost` names both addresses, and a browser may try either one first.
if ((await isTaken('127.0.0.1')) || (await isTaken('::1'))) {
  fail(`Port ${port} is taken. Stop the program that uses it, or set PORT to another.`);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop(0));

// The API's server also serves the app. Behind the proxy of `ng serve`, a dropped connection would
// reach the browser as a 500.
const output = join(ROOT, 'tmp', `demo-${port}`);
const site = join(output, 'browser');
rmSync(output, { recursive: true, force: true });
const build = ['build', 'demo', '--configuration=development', `--output-path=${output}`];
run(['node_modules/@angular/cli/bin/ng.js', ...build, '--watch']);

const isStopping = () => process.exitCode !== undefined;
while (!isStopping() && !existsSync(join(site, 'index.html'))) await sleep(100);
if (!isStopping()) {
  run(['--import', 'tsx', 'projects/demo-server/src/main.ts'], { PORT: port, SITE: site });
}
