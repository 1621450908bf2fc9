import './support/dev-mode';
import { chromium } from '@playwright/test';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BROWSER_FLAGS, ensureBrowser } from '../../scripts/browser.mjs';
import { pathOf, type Scenario } from './app/scenario';
import { browserScript } from './support/browser-script';
import { linesOf, startSite } from './support/site';

const INSPECTED: Scenario = { calls: ['news'], devtools: true };

describe('withDevtools() in development mode', { timeout: 300_000 }, () => {
  it('leaves the render as it is', async (test) => {
    // Each has its own site, since a site counts its editions.
    const render = async (scenario: Scenario) => {
      const html = await (await startSite(test)).html(scenario);
      // The keys of the transfer cache depend on the site's port.
      return html.replace(/<script id="ng-state".*?<\/script>/s, '');
    };

    const html = await render(INSPECTED);

    assert.ok('ngDevMode' in globalThis && globalThis.ngDevMode);
    assert.deepEqual(linesOf(html), ['Edition 1']);
    assert.equal(html, await render({ ...INSPECTED, devtools: false }));
  });

  it('lets the page hydrate and become stable, and then shows its call', async (test) => {
    const site = await startSite(test, await browserScript());
    const executablePath = await ensureBrowser();
    const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
    test.after(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    const report = page.waitForEvent('console', (message) => message.text().includes('hydrated'));

    await page.goto(site.origin + pathOf(INSPECTED));
    await page.waitForSelector('body[data-stable]');
    await page.getByRole('button', { name: 'HTTP' }).click();
    await page.getByRole('button', { name: '200 ShopApi.news' }).waitFor();

    assert.match((await report).text(), /hydrated [1-9].* 0 component\(s\) were skipped/);
    assert.deepEqual(await page.locator('output').allTextContents(), ['Edition 1']);
    assert.deepEqual(site.backEnd.pathsFrom('browser'), []);
    assert.deepEqual(errors, []);
  });
});
