import { type Page, expect } from '@playwright/test';
import type Axe from 'axe-core';
import { createRequire } from 'node:module';

const AXE_SCRIPT = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

export const SCREENS = {
  desktop: { width: 1366, height: 860 },
  phone: { width: 360, height: 740 },
};

/** Runs axe on the page as it is now, and checks that it fits the screen. */
export async function audit(page: Page, view: string): Promise<void> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.addScriptTag({ path: AXE_SCRIPT });
  const findings = await page.evaluate(async () => {
    const { axe } = window as unknown as { axe: typeof Axe };
    const { violations } = await axe.run({ resultTypes: ['violations'] });
    const { scrollWidth, clientWidth } = document.documentElement;
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ...(scrollWidth > clientWidth ? ['The page scrolls sideways.'] : []),
    ];
  });
  expect.soft(findings, view).toEqual([]);
}
