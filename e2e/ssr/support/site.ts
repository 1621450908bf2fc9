import type { IncomingMessage, ServerResponse } from 'node:http';
import type { TestContext } from 'node:test';
import { listen } from '../../support/loopback';
import { pathOf, type Scenario } from '../app/scenario';
import { render } from '../app/server';
import { BackEnd, cookieToken } from './back-end';

/** A server that renders pages, with the API on the same origin. */
export interface Site {
  readonly origin: string;
  /** The same API under another origin. */
  readonly otherOrigin: string;
  readonly backEnd: BackEnd;
  /** The HTML that a user gets. */
  html(scenario: Scenario, token?: string): Promise<string>;
}

/** Starts a site on loopback for the length of a test. `script` is the browser's bundle. */
export async function startSite(test: TestContext, script = ''): Promise<Site> {
  const backEnd = new BackEnd();

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '/', origin);
    const send = (status: number, type: string, body: string, headers = {}) =>
      void response.writeHead(status, { 'Content-Type': type, ...headers }).end(body);

    if (url.pathname === '/main.js') return send(200, 'text/javascript', script);
    if (url.pathname === '/shop/page') {
      return send(200, 'text/html', await render(url, cookieToken(request)));
    }
    if (request.method === 'OPTIONS') return send(204, 'text/plain', '');
    const { status, headers, body } = await backEnd.reply(request, url);
    send(status, 'application/json', JSON.stringify(body), headers);
  }

  const { server, origin } = await listen(test);
  server.on('request', handle);
  const other = await listen(test);
  other.server.on('request', (request, response) => {
    response.setHeader('Access-Control-Allow-Origin', origin);
    response.setHeader('Access-Control-Allow-Methods', 'PUT');
    return handle(request, response);
  });

  const html = async (scenario: Scenario, token?: string) => {
    const headers = token ? { cookie: `token=${token}` } : undefined;
    return (await fetch(origin + pathOf(scenario), { headers })).text();
  };
  return { origin, otherOrigin: other.origin, backEnd, html };
}

/** The lines that a page shows. */
export function linesOf(html: string): string[] {
  return [...html.matchAll(/<output>(.*?)<\/output>/g)].map(([, text]) => text);
}
