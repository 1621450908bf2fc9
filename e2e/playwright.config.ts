import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, ensureBrowser } from '../scripts/browser.mjs';
import type { Options } from './demo/support/fixtures';

const UNUSED_FEATURES = [
  // Chromium loads its address bar as two web pages for each test, which doubles the run's time.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // The flag replaces Playwright's own list, so the features that go online are named again.
  'AimEnabled',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
];

export default defineConfig<Options>({
  testDir: 'demo',
  testMatch: '**/*.e2e.ts',
  outputDir: '../test-results',
  globalSetup: './demo/support/build-demo.ts',
  fullyParallel: true,
  forbidOnly: !!process.env['CI'],
  workers: 2,
  // Generous, for a busy machine: no test waits for these unless it is failing.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 860 },
    launchOptions: {
      executablePath: await ensureBrowser(),
      args: [...BROWSER_FLAGS, `--disable-features=${UNUSED_FEATURES.join()}`],
    },
    // Animations drawn in software would take the processor from the tests.
    contextOptions: { reducedMotion: 'reduce' },
  },
  // What depends on how a request travels is tagged @wire, and runs on both back ends.
  projects: [
    { name: 'xhr', use: { backend: 'xhr' } },
    { name: 'fetch', use: { backend: 'fetch' }, grep: /@wire/ },
  ],
});
