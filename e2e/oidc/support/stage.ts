import type { Browser } from '@playwright/test';
import type { TestContext } from 'node:test';
import type { Setup } from '../app/contract';
import { listen } from '../../support/loopback';
import { IdentityProvider } from './identity-provider';
import { Journal } from './journal';
import { ResourceServer } from './resource-server';
import { Tab } from './tab';

/** The two servers, and three tabs in which one user is signed in. */
export interface Stage {
  readonly journal: Journal;
  readonly provider: IdentityProvider;
  readonly resources: ResourceServer;
  readonly tabs: readonly Tab[];
}

export interface StageOptions extends Setup {
  readonly withoutLocks?: boolean;
}

/** Sets a stage for the length of a test. `script` is the app's bundle. */
export async function setStage(
  test: TestContext,
  browser: Browser,
  script: string,
  { withoutLocks, ...setup }: StageOptions,
): Promise<Stage> {
  const journal = new Journal();
  const site = await listen(test);
  const issuer = await listen(test);
  const provider = new IdentityProvider(issuer.server, issuer.origin, site.origin, journal);
  const resources = new ResourceServer(site.server, script, provider, journal);

  const launch = { ...setup, issuer: issuer.origin, signIn: await provider.signIn('ann') };

  const context = await browser.newContext();
  test.after(() => context.close());
  if (withoutLocks) await context.addInitScript('delete Navigator.prototype.locks');

  const tabs = await Promise.all(
    ['a', 'b', 'c'].map(async (name) => {
      const tab = new Tab(name, await context.newPage(), journal);
      await tab.open(site.origin, launch);
      return tab;
    }),
  );
  return { journal, provider, resources, tabs };
}
