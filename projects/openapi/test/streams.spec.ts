import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { after, it } from 'node:test';
import { firstValueFrom, take, toArray } from 'rxjs';
import { library, loadClient } from '../scripts/load-client.js';
import { complete, generate, gives, withOperations } from './run-generator.js';

const TIME = '2024-05-06T07:08:09.000Z';
const item = complete({ at: { type: 'string', format: 'date-time' } });
const document = withOperations({
  'GET /events watch': gives(item, 'text/event-stream'),
  'GET /lines log': gives(item, 'application/x-ndjson'),
});

// It never ends an answer, so only a method that reads items as they arrive can pass.
const server = createServer(({ url }, response) => {
  const json = JSON.stringify({ at: TIME });
  const isEvents = url === '/events';
  response.setHeader('Content-Type', isEvents ? 'text/event-stream' : 'application/x-ndjson');
  response.write((isEvents ? `data: ${json}\n\n` : `${json}\n`).repeat(2));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
after(() => server.close().closeAllConnections());

for (const [flags, at] of [
  [[], TIME],
  [['--schemas', 'zod', '--dates'], new Date(TIME)],
] as const) {
  it(
    `streams emit each item with ${flags.join(' ') || 'no flags'}`,
    { timeout: 30_000 },
    async () => {
      const { folder } = await generate(document, ...flags);
      const endpoints = await loadClient(folder, library.provideRetrofit({ baseUrl }));
      const firstTwo = (name: string): Promise<unknown[]> =>
        firstValueFrom(endpoints.get(`ThingsApi.${name}`)!().pipe(take(2), toArray()));
      const events = (await firstTwo('watchEvents')) as { data: unknown }[];
      assert.deepEqual(
        events.map(({ data }) => data),
        [{ at }, { at }],
      );
      assert.deepEqual(await firstTwo('logLines'), [{ at }, { at }]);
    },
  );
}
