import type { Stage } from '../support/stage';
import type { Tab } from '../support/tab';
import { collide, lagStorage } from './races';
import type { Scenario } from './scenario';

const CALLS_PER_TAB = 40;
/** How many calls a token serves for each tab before it expires. */
const SHARE = 6;
const EXPIRIES = Math.floor(CALLS_PER_TAB / SHARE);

/**
 * Holds a tab's calls beyond its share until their token has ended. Otherwise the tab that
 * refreshed could empty its queue while the others were still catching up.
 */
function rationTokens({ journal, resources }: Stage): void {
  const counts = new Map<string, number>();
  resources.hold = ({ tab, accessToken }) => {
    const key = `${tab} ${accessToken}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    const hasEnded = () =>
      journal.all('expired').includes(accessToken) || journal.all('revoked').length > 0;
    return count > SHARE ? journal.until(hasEnded) : undefined;
  };
}

function hasHadShare({ journal }: Stage, { name }: Tab): boolean {
  const served = journal
    .all('served')
    .filter(
      ({ tab, accessToken }) => tab === name && !journal.all('expired').includes(accessToken),
    );
  return served.length >= SHARE;
}

/** Each tab queues all its calls at the start, and they outlast one token after another. */
export const longQueue: Scenario = {
  name: 'a long queue',
  expiries: EXPIRIES,
  setups: [
    { backEnd: 'XHR', knowsUser: true, concurrency: 2 },
    { backEnd: 'fetch', knowsUser: false, concurrency: 2 },
  ],
  async play(stage) {
    const { journal, provider, tabs } = stage;
    rationTokens(stage);
    const queues = Promise.all(tabs.map((tab) => tab.fire(CALLS_PER_TAB)));

    for (let number = 0; number < EXPIRIES; number++) {
      await journal.until(() => tabs.every((tab) => !tab.isBusy || hasHadShare(stage, tab)));
      if (!tabs.some((tab) => tab.isBusy)) break;
      // In the second half, one tab after another lags.
      if (number >= EXPIRIES / 2) await lagStorage(stage, [tabs[number % tabs.length]]);
      const expired = provider.expireAccessTokens();
      if (number % 2 === 0) collide(stage, expired);
    }
    await queues;
  },
};
