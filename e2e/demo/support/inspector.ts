import { type Locator, type Page, expect } from '@playwright/test';

/** The library's inspector. Open, it covers half of the page, so most steps close it again. */
export class Inspector {
  readonly root: Locator;
  readonly opener: Locator;
  /** The newest first. */
  readonly calls: Locator;
  readonly details: Locator;
  readonly timeline: Locator;

  constructor(private readonly page: Page) {
    this.root = page.getByRole('complementary', { name: 'HTTP inspector' });
    this.opener = this.root.getByRole('button', { name: /^HTTP/ });
    this.calls = this.list('Calls').getByRole('button');
    this.details = this.root.getByRole('region', { name: 'The picked call' });
    this.timeline = this.details.locator('.timeline');
  }

  list(name: string): Locator {
    return this.root.getByRole('list', { name, exact: true });
  }

  tab(name: string): Locator {
    return this.root.getByRole('tab', { name });
  }

  button(name: string): Locator {
    return this.root.getByRole('button', { name });
  }

  /** The calls of a route such as `GET /api/orders`, whatever their query. */
  callsOf(route: string): Locator {
    return this.calls.filter({ has: this.page.getByText(new RegExp(`^${route}(\\?|$)`)) });
  }

  async open(view = 'Calls'): Promise<void> {
    await this.opener.click();
    await this.tab(view).click();
  }

  close(): Promise<void> {
    return this.button('Close').click();
  }

  /** Waits until a route's calls have ended so, the newest first. */
  async expectOutcomes(route: string, outcomes: string[]): Promise<void> {
    await this.open();
    await expect(this.callsOf(route).locator('.outcome')).toHaveText(outcomes);
    await this.close();
  }

  /** Waits until the timeline of a route's newest call has these steps, in this order. */
  async expectSteps(route: string, steps: string[]): Promise<void> {
    await this.open();
    await this.callsOf(route).first().click();
    await expect(this.timeline.getByRole('listitem')).toContainText(steps);
    await this.close();
  }

  async turnOn(fault: string, { value = '', endpoint = 'All endpoints' } = {}): Promise<void> {
    await this.open('Faults');
    await this.root.getByLabel('Endpoint', { exact: true }).selectOption({ label: endpoint });
    const row = this.root.locator('.switch', {
      has: this.page.getByRole('switch', { name: fault }),
    });
    if (value) await row.locator('> input').fill(value);
    await row.getByRole('switch').check();
    await this.close();
  }
}
