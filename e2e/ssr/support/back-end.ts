import type { IncomingMessage } from 'node:http';

/** A request that reached the back end. */
export interface Arrival {
  readonly from: 'server' | 'browser';
  readonly path: string;
  readonly token: string | undefined;
}

interface Reply {
  readonly status: number;
  readonly headers?: Record<string, string>;
  readonly body: object;
}

const success = (text: string, hidden: string): Reply => ({
  status: 200,
  body: { code: 1, data: { text, hidden } },
});

/** The token in a request's cookie. */
export function cookieToken({ headers }: IncomingMessage): string | undefined {
  return /token=([\w-]+)/.exec(headers.cookie ?? '')?.[1];
}

/** The shop's API. A token is its user's name, and `stale` has expired. */
export class BackEnd {
  readonly arrivals: Arrival[] = [];
  /** The HTTP status under which an expiry's envelope is sent. */
  expiryStatus = 200;

  private readonly held: (() => void)[] = [];
  private crowd = 1;
  private note = 'First note';

  /** Answers nothing until so many requests are open at once, then answers the last one first. */
  holdUntil(crowd: number): void {
    this.crowd = crowd;
  }

  /** The paths that one side asked for, in order. */
  pathsFrom(side: Arrival['from']): string[] {
    return this.arrivals.filter(({ from }) => from === side).map(({ path }) => path);
  }

  async reply(request: IncomingMessage, url: URL): Promise<Reply> {
    const { headers } = request;
    const arrival: Arrival = {
      from: headers['user-agent']?.includes('Chrome') ? 'browser' : 'server',
      path: url.pathname,
      token:
        headers.authorization?.replace('Bearer ', '') ??
        headers['x-session']?.toString() ??
        url.searchParams.get('session') ??
        cookieToken(request),
    };
    this.arrivals.push(arrival);
    if (request.method === 'PUT') this.note = 'Edited note';
    const reply = this.replyTo(arrival);
    await this.waitForCrowd();
    return reply;
  }

  private replyTo({ path, token }: Arrival): Reply {
    const count = this.arrivals.filter((arrival) => arrival.path === path).length;
    switch (path) {
      case '/api/news':
        return success(`Edition ${count}`, 'public-detail');
      case '/api/note':
        return success(this.note, 'note-detail');
      case '/api/catalogue':
        return success('Catalogue', 'x'.repeat(1_100_000));
      case '/api/stock':
        return {
          ...success('In stock', 'stock-detail'),
          headers: {
            'Content-Type': 'application/x-stock',
            'X-Total-Count': '42',
            'X-Shelf': 'B7',
          },
        };
      case '/api/flaky':
        return count === 1 ? { status: 503, body: {} } : success('Recovered', 'retried-detail');
      case '/api/renew':
        return success('renewed', 'renewal-detail');
      case '/api/profile':
        return token && token !== 'stale'
          ? success(`Hello ${token.toUpperCase()}`, 'private-detail')
          : { status: this.expiryStatus, body: { code: 99, message: 'Expired' } };
      default:
        return { status: 404, body: {} };
    }
  }

  private waitForCrowd(): Promise<void> {
    return new Promise((release) => {
      this.held.unshift(release);
      if (this.held.length < this.crowd) return;
      this.crowd = 1;
      for (const next of this.held.splice(0)) next();
    });
  }
}
