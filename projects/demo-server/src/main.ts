import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createApp } from './app';

const LOOPBACK = '127.0.0.1';

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const port = process.env['PORT'] ?? '4200';
if (!/^\d+$/.test(port) || Number(port) > 65535) {
  fail(`PORT must be a number from 0 to 65535, not "${port}".`);
}

const server = createServer(createApp({ site: process.env['SITE'] }));
server.on('error', (error: NodeJS.ErrnoException) =>
  fail(
    error.code === 'EADDRINUSE'
      ? `Port ${port} is taken. Stop the program that uses it, or set PORT to another.`
      : `Cannot listen on port ${port}: ${error.message}`,
  ),
);
server.listen(Number(port), LOOPBACK, () => {
  console.log(`The demo is at http://localhost:${(server.address() as AddressInfo).port}`);
});
