import { chromium, expect, type Page } from '@playwright/test';
import assert from 'node:assert/strict';
import { BROWSER_FLAGS, ensureBrowser } from '../../../scripts/browser.mjs';
import { startSite } from './site';

/** Opens a path of a built app in Chromium. An error in the page fails the visit. */
export async function visit(
  root: string,
  path: string,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const executablePath = await ensureBrowser();
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  const site = await startSite(root);
  const errors: string[] = [];
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(site.origin + path);
    await use(page);
  } finally {
    await browser.close();
    site.close();
    // Also after a failure, which the page's own error explains better.
    assert.deepEqual(errors, []);
  }
}

/** Waits until each element, given by its id, has its text. */
export async function assertShows(
  page: Page,
  texts: Record<string, string | RegExp>,
): Promise<void> {
  for (const [id, text] of Object.entries(texts)) {
    await expect(page.locator(`#${id}`)).toHaveText(text, { timeout: 60_000 });
  }
}
