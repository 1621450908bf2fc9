import { type Browser, chromium, type Page } from '@playwright/test';
import { after, before, type TestContext } from 'node:test';
import { BROWSER_FLAGS, ensureBrowser } from '../../scripts/browser.mjs';
import { listen } from './loopback';

/** Statuses and JSON bodies, by path. */
export type Answers = Record<string, readonly [status: number, body: unknown]>;

/** Launches Chromium before a suite's tests, and closes it after them. */
export function keepBrowser(): () => Browser {
  let browser: Browser;
  before(async () => {
    browser = await chromium.launch({ executablePath: await ensureBrowser(), args: BROWSER_FLAGS });
  });
  after(() => browser.close());
  return () => browser;
}

/** Keeps Chromium for a suite, and gives a function that opens an empty page on loopback. */
export function useBrowser(): (test: TestContext, answers?: Answers) => Promise<Page> {
  const browser = keepBrowser();

  return async (test, answers = {}) => {
    const { server, origin } = await listen(test);
    server.on('request', ({ url = '' }, response) => {
      const answer = answers[url.split('?')[0]];
      if (!answer)
        return response
          .writeHead(200, { 'Content-Type': 'text/html' })
          .end('<!doctype html><meta charset="utf-8">');
      return response
        .writeHead(answer[0], { 'Content-Type': 'application/json' })
        .end(JSON.stringify(answer[1]));
    });

    const page = await browser().newPage();
    test.after(() => page.close());
    await page.goto(origin);
    return page;
  };
}
