import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { IdentityProvider } from './identity-provider';
import type { Arrival, Journal } from './journal';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><script src="/main.js"></script>';

/** Serves the app, and its API to the bearers of tokens that the provider vouches for. */
export class ResourceServer {
  /**
   * Keeps a call waiting before its token is checked, as a slow network would. The tabs share six
   * connections to the server, so a scenario must hold fewer calls than that for others to pass.
   */
  hold?: (arrival: Arrival) => Promise<void> | undefined;

  constructor(
    server: Server,
    private readonly script: string,
    private readonly provider: IdentityProvider,
    private readonly journal: Journal,
  ) {
    server.on('request', (request, response) => this.handle(request, response));
  }

  private async handle({ url, method, headers }: IncomingMessage, response: ServerResponse) {
    const send = (status: number, type: string, body: string) =>
      void response.writeHead(status, { 'Content-Type': type }).end(body);

    if (url === '/') return send(200, 'text/html', PAGE);
    if (url === '/main.js') return send(200, 'text/javascript', this.script);
    const [, tab, id] = /^\/api\/(\w+)\/notes\/(\w+)$/.exec(url ?? '') ?? [];
    if (!id) return send(404, 'application/json', '{}');

    const accessToken = headers.authorization?.replace('Bearer ', '') ?? '';
    const arrival: Arrival = { tab, id, kind: method === 'GET' ? 'read' : 'write', accessToken };
    await this.hold?.(arrival);
    if (!(await this.provider.isActive(accessToken))) return send(401, 'application/json', '{}');
    this.journal.add('served', arrival);
    send(200, 'application/json', JSON.stringify({ id }));
  }
}
