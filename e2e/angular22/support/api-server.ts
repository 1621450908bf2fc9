import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BackEnd } from '../../ssr/support/back-end';

/** The shop's API, on an origin of its own. */
export interface ApiServer {
  readonly origin: string;
  readonly backEnd: BackEnd;
  close(): void;
}

export async function startApi(): Promise<ApiServer> {
  const backEnd = new BackEnd();
  const server = createServer(async (request, response) => {
    const { status, headers, body } = await backEnd.reply(request, new URL(request.url!, origin));
    response.writeHead(status, { 'Content-Type': 'application/json', ...headers });
    response.end(JSON.stringify(body));
  }).listen(0, '127.0.0.1');

  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, backEnd, close: () => server.close().closeAllConnections() };
}
