import { once } from 'node:events';
import {
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
  createServer,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { createApp } from '../../../projects/demo-server/src/app';
import { ACCESS_TOKEN_MS } from '../../../projects/demo-server/src/store/sessions';
import { SITE } from './build-demo';

export interface Arrival {
  method: string;
  path: string;
  query: Record<string, string>;
  headers: IncomingHttpHeaders;
  state: 'open' | 'answered' | 'aborted';
  status?: number;
}

interface Gate {
  path: RegExp;
  opened: Promise<void>;
}

/**
 * A demo server for one test, on a free port. It notes what reaches the API, and can hold requests
 * back, so that a test decides the order of events and never depends on their speed.
 */
export class WatchedServer {
  private readonly arrivals: Arrival[] = [];
  private readonly gates = new Set<Gate>();
  private clockOffset = 0;
  private readonly app = createApp({ site: SITE, now: () => Date.now() + this.clockOffset });
  private readonly server = createServer((request, response) => this.receive(request, response));

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  /** The requests for a path, oldest first. */
  seen(path: string | RegExp): Arrival[] {
    return this.arrivals.filter((arrival) =>
      typeof path === 'string' ? arrival.path === path : path.test(arrival.path),
    );
  }

  states(path: string | RegExp): Arrival['state'][] {
    return this.seen(path).map(({ state }) => state);
  }

  /** Leaves matching requests unread and unanswered until the returned function is called. */
  hold(path: RegExp): () => void {
    let open: () => void;
    const gate = { path, opened: new Promise<void>((resolve) => (open = resolve)) };
    this.gates.add(gate);
    return () => {
      this.gates.delete(gate);
      open();
    };
  }

  advanceClock(milliseconds: number): void {
    this.clockOffset += milliseconds;
  }

  /** Their refresh tokens stay valid. */
  expireAccessTokens(): void {
    this.advanceClock(ACCESS_TOKEN_MS);
  }

  private async receive(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname: path, searchParams } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const arrival: Arrival = {
      method: request.method ?? '',
      path,
      query: Object.fromEntries(searchParams),
      headers: request.headers,
      state: 'open',
    };
    this.arrivals.push(arrival);
    response.on('close', () => {
      arrival.state = request.complete && response.writableEnded ? 'answered' : 'aborted';
      if (response.headersSent) arrival.status = response.statusCode;
    });

    await [...this.gates].find((gate) => gate.path.test(path))?.opened;
    if (arrival.state === 'open') this.app(request, response);
  }
}
