import { type Browser, chromium } from '@playwright/test';
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { after, before, describe, it, type TestContext } from 'node:test';
import { fileURLToPath } from 'node:url';
import { BROWSER_FLAGS, ensureBrowser } from '../../scripts/browser.mjs';
import { bursts } from './scenarios/bursts';
import { longQueue } from './scenarios/long-queue';
import type { Scenario } from './scenarios/scenario';
import { setStage, type StageOptions } from './support/stage';
import { assertUnharmed, harmIn } from './support/verdict';

/** Only a call that hangs takes this long. */
const LIMIT = { timeout: 90_000 };

describe('three tabs and a provider that rotates refresh tokens', () => {
  let browser: Browser;
  let script: string;

  before(async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('app/main.ts', import.meta.url))],
      bundle: true,
      write: false,
      define: { ngServerMode: 'false' },
    });
    script = outputFiles[0].text;
    browser = await chromium.launch({ executablePath: await ensureBrowser(), args: BROWSER_FLAGS });
  });

  after(() => browser.close());

  async function play(test: TestContext, scenario: Scenario, options: StageOptions) {
    const stage = await setStage(test, browser, script, options);
    await scenario.play(stage);
    return stage.journal;
  }

  for (const scenario of [bursts, longQueue]) {
    describe(`${scenario.name}, over ${scenario.expiries} expiries`, () => {
      for (const setup of scenario.setups) {
        const label = `${setup.backEnd}, ${setup.knowsUser ? 'with' : 'without'} user()`;

        it(`keeps the sign-in and every call (${label})`, LIMIT, async (test) => {
          const journal = await play(test, scenario, setup);

          assertUnharmed(journal, scenario.expiries);
        });
      }

      // The control: it shows that the scenario makes tabs race, and that the provider minds.
      it('spends a refresh token twice when the locks are taken away', LIMIT, async (test) => {
        const journal = await play(test, scenario, { ...scenario.setups[0], withoutLocks: true });

        assert.throws(() => assertUnharmed(journal, scenario.expiries), assert.AssertionError);
        const { refreshTokensSpentTwice, revokedGrants, signOuts } = harmIn(journal);
        assert.deepEqual(refreshTokensSpentTwice, [journal.all('spent')[0]]);
        assert.equal(revokedGrants.length, 1);
        assert.notDeepEqual(signOuts, []);
      });
    });
  }
});
