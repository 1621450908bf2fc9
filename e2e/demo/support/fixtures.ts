import { test as base, expect } from '@playwright/test';
import { Desk } from './desk';
import { WatchedServer } from './watched-server';

export interface Options {
  backend: 'xhr' | 'fetch';
}

interface Fixtures {
  server: WatchedServer;
  desk: Desk;
}

/** These travel by fetch on either back end. */
const STREAMS = /\/(order-events|summary)$/;

function chooseBackend(backend: string): void {
  if (location.protocol === 'http:') localStorage['order-desk.backend'] ??= backend;
}

/**
 * On a busy machine, a request that a test holds back could time out, and a toast could leave
 * before it is read. A test of those timers takes them over with `page.clock`.
 */
function stretchLongTimers(): void {
  for (const name of ['setTimeout', 'setInterval'] as const) {
    const start = window[name].bind(window);
    const stretched = (handler: TimerHandler, delay = 0, ...args: unknown[]) =>
      start(handler, delay >= 5000 ? delay * 100 : delay, ...args);
    Object.assign(window, { [name]: stretched });
  }
}

export const test = base.extend<Options & Fixtures>({
  backend: ['xhr', { option: true }],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  server: async ({}, use) => {
    const server = new WatchedServer();
    await server.start();
    await use(server);
    await server.stop();
  },

  baseURL: ({ server }, use) => use(server.url),

  context: async ({ context, backend }, use) => {
    await context.addInitScript(chooseBackend, backend);
    await context.addInitScript(stretchLongTimers);
    await use(context);
  },

  /** Also fails a test whose app throws, uses the wrong back end or asks another server. */
  desk: async ({ page, context, server, backend }, use) => {
    const problems: string[] = [];
    context.on('weberror', (error) => problems.push(String(error.error())));
    context.on('console', (message) => {
      const isFailedRequest = message.text().startsWith('Failed to load resource');
      if (message.type() === 'error' && !isFailedRequest) problems.push(message.text());
    });
    context.on('request', (request) => {
      const { origin, pathname } = new URL(request.url());
      if (origin !== server.url) problems.push(`A request went to ${origin}.`);
      const expected = STREAMS.test(pathname) ? 'fetch' : backend;
      if (pathname.startsWith('/api/') && request.resourceType() !== expected) {
        problems.push(`${pathname} went by ${request.resourceType()}.`);
      }
    });
    await use(new Desk(page));
    expect(problems).toEqual([]);
  },
});

export { expect };
