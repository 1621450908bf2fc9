import type { Page } from '@playwright/test';
import assert from 'node:assert/strict';
import { before, describe, it, type TestContext } from 'node:test';
import { keepBrowser } from '../support/browser';
import { pathOf, type Scenario, type ScreenPlan } from './app/scenario';
import { browserScript } from './support/browser-script';
import { linesOf, type Site, startSite } from './support/site';

const FACES = ['liveResource', 'liveState'] as const;
const CACHES = [
  ['with no cache', false],
  ['under withCache()', true],
] as const;

function showing(screens: ScreenPlan[], more?: Partial<Scenario>): Scenario {
  return { calls: [], screens, ...more };
}

for (const face of FACES) {
  describe(`${face} on the server`, { timeout: 120_000 }, () => {
    it('is waited for, through an asynchronous token', async (test) => {
      const site = await startSite(test);

      const html = await site.html(showing([[face, 'profile']], { slowToken: true }), 'ann');

      assert.deepEqual(linesOf(html), ['Hello ANN']);
    });

    it('is waited for through a back-off', async (test) => {
      const site = await startSite(test);

      assert.deepEqual(linesOf(await site.html(showing([[face, 'flaky']]))), ['Recovered']);
    });

    it('renders its error', async (test) => {
      const site = await startSite(test);

      const html = await site.html(showing([[face, 'missing']]), 'ann');

      assert.deepEqual(linesOf(html), ['That could not be found.']);
    });

    it('shares nothing among 20 renders at once, or with a later one', async (test) => {
      const users = Array.from({ length: 20 }, (_, number) => `user${number}`);
      const site = await startSite(test);
      site.backEnd.holdUntil(users.length);
      // The news has one cache key for all users, so only separate caches keep the editions apart.
      const scenario = showing(
        [
          [face, 'news'],
          [face, 'profile'],
        ],
        { cache: true },
      );

      const pages = await Promise.all(users.map((user) => site.html(scenario, user)));
      const later = await site.html(scenario, 'ann');

      const lines = pages.map(linesOf);
      assert.deepEqual(
        lines.map(([, profile]) => profile),
        users.map((user) => `Hello ${user.toUpperCase()}`),
      );
      assert.equal(new Set(lines.map(([news]) => news)).size, users.length);
      assert.deepEqual(linesOf(later), ['Edition 21', 'Hello ANN']);
    });
  });
}

describe('rendered screens in the browser', { timeout: 300_000 }, () => {
  const browser = keepBrowser();
  let script: string;

  before(async () => {
    script = await browserScript();
  });

  async function visit(test: TestContext, site: Site, scenario: Scenario): Promise<Page> {
    const context = await browser().newContext();
    const errors: Error[] = [];
    test.after(async () => {
      await context.close();
      assert.deepEqual(errors, []);
    });
    await context.addCookies([{ name: 'token', value: 'ann', url: site.origin }]);
    const page = await context.newPage();
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(site.origin + pathOf(scenario));
    await page.waitForSelector(`body[data-${scenario.staysHydrating ? 'hydrated' : 'stable'}]`);
    return page;
  }

  /** The page's lines, and what has happened to them since the server sent them. */
  function look(page: Page) {
    return page.evaluate(() => {
      const lines = [...document.querySelectorAll('output')].filter(
        (line) => line.textContent !== 'Busy',
      );
      return {
        lines: lines.map((line) => line.textContent),
        keptNodes: lines.every((line) => 'isFromServer' in line),
        showedLoading: 'loading' in document.body.dataset,
      };
    });
  }

  async function untilLines(page: Page, expected: string[]): Promise<void> {
    const areShown = (lines: string) =>
      [...document.querySelectorAll('output')].map((line) => line.textContent).join() === lines;
    // After a timeout, the assertion says what is there instead.
    await page
      .waitForFunction(areShown, expected.join(), { timeout: 20_000 })
      .catch(() => undefined);
    assert.deepEqual((await look(page)).lines, expected);
  }

  for (const [how, cache] of CACHES) {
    for (const faces of [
      ['liveResource'],
      ['liveState'],
      ['service'],
      ['liveResource', 'liveState', 'liveResource'],
    ] as const) {
      it(`hydrates with no flicker and no request: ${faces.join(' beside ')}, ${how}`, async (test) => {
        const site = await startSite(test, script);
        const screens = faces.map((face): ScreenPlan => [face, 'note']);

        const page = await visit(test, site, showing(screens, { cache }));

        assert.deepEqual(await look(page), {
          lines: faces.map(() => 'First note'),
          keptNodes: true,
          showedLoading: false,
        });
        assert.deepEqual(site.backEnd.pathsFrom('browser'), []);
      });
    }

    // Angular's transfer cache also passes over a request that says `no-cache`. XHR cannot say so
    // to another origin without a preflight, so there it takes `transferCache: false`.
    for (const xhr of [false, true]) {
      it(`refetches from the server after a write while hydrating, over ${xhr ? 'XHR' : 'fetch'}, ${how}`, async (test) => {
        const site = await startSite(test, script);
        const screens = FACES.map((face): ScreenPlan => [face, 'note']);
        const more = { cache, xhr, apiOrigin: site.otherOrigin, staysHydrating: true };
        const page = await visit(test, site, showing(screens, more));
        await untilLines(page, ['First note', 'First note']);
        assert.deepEqual(site.backEnd.pathsFrom('browser'), []);

        await page.getByText('Edit').click();

        await untilLines(page, ['Edited note', 'Edited note']);
      });
    }

    it(`gives a screen that opens after such a write the new state, ${how}`, async (test) => {
      const site = await startSite(test, script);
      const scenario = showing([['liveResource', 'note']], { cache, staysHydrating: true });
      const page = await visit(test, site, scenario);
      await page.getByText('Edit').click();
      await untilLines(page, ['Edited note']);

      await page.getByText('Repeat').click();

      await untilLines(page, ['Edited note', 'Edited note']);
    });
  }

  for (const [call, slowToken, showedLoading] of [
    ['transferredProfile', false, false],
    ['transferredProfile', true, true],
    ['note', true, false],
  ] as const) {
    it(`shows ${showedLoading ? 'a' : 'no'} loading state for ${call}, with ${slowToken ? 'an asynchronous' : 'a synchronous'} token()`, async (test) => {
      const site = await startSite(test, script);
      const scenario = showing([['liveResource', call]], { sendAs: 'header', slowToken });

      const page = await visit(test, site, scenario);

      assert.equal((await look(page)).showedLoading, showedLoading);
      assert.deepEqual(site.backEnd.pathsFrom('browser'), []);
    });
  }

  it('loads a private answer again, since that is not transferred', async (test) => {
    const site = await startSite(test, script);

    const page = await visit(test, site, showing([['liveResource', 'profile']]));

    assert.deepEqual(await look(page), {
      lines: ['Hello ANN'],
      keptNodes: false,
      showedLoading: true,
    });
    assert.deepEqual(site.backEnd.pathsFrom('browser'), ['/api/profile']);
  });
});
