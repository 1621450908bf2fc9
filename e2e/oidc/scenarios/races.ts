// Ways to bring about, every time, the orders of events that are otherwise a matter of luck.
import type { Stage } from '../support/stage';
import type { Tab } from '../support/tab';

const STORAGE_LAG = 300;

/** Makes these tabs, and no others, see late what another tab has stored. */
export async function lagStorage({ tabs }: Stage, lagging: readonly Tab[]): Promise<void> {
  await Promise.all(tabs.map((tab) => tab.setStorageLag(lagging.includes(tab) ? STORAGE_LAG : 0)));
}

/** No refresh ends until every busy tab has had a 401, so all want the same refresh token. */
export function collide({ journal, provider, tabs }: Stage, expired: string[]): void {
  const wasRefused = ({ name }: Tab) =>
    journal
      .all('refused')
      .some(({ tab, accessToken }) => tab === name && expired.includes(accessToken));
  provider.holdRefreshesUntil(
    journal.until(() => tabs.every((tab) => !tab.isBusy || wasRefused(tab))),
  );
}

/** One tab gets its 401s only when another is done, so it finds no refresh to wait for. */
export function straggle({ journal, resources, tabs }: Stage, expired: string[], late: Tab): void {
  resources.hold = ({ tab, accessToken }) =>
    tab === late.name && expired.includes(accessToken)
      ? journal.until(() => tabs.some((other) => other !== late && !other.isBusy))
      : undefined;
}
