import type { Page } from '@playwright/test';
import type { Call, Launch } from '../app/contract';
import type { Journal } from './journal';

/** Drives the app in one page, and writes what happens there in the journal. */
export class Tab {
  /** Whether any of its calls has yet to end. */
  isBusy = false;
  private callCount = 0;

  constructor(
    readonly name: string,
    private readonly page: Page,
    private readonly journal: Journal,
  ) {}

  async open(origin: string, launch: Omit<Launch, 'tab'>): Promise<void> {
    const { name: tab, page, journal } = this;
    page.on('pageerror', (error) => journal.add('pageError', `${tab}: ${error}`));
    await page.exposeFunction('reportSignOut', () => journal.add('signedOut', tab));
    await page.exposeFunction('reportRefusal', (accessToken: string) =>
      journal.add('refused', { tab, accessToken }),
    );
    await page.goto(origin);
    await page.evaluate((launch) => window.app.start(launch), { ...launch, tab });
  }

  setStorageLag(ms: number): Promise<void> {
    return this.page.evaluate((ms) => window.app.setStorageLag(ms), ms);
  }

  /** Starts so many calls at once, reads and writes by turns, and waits for the end of them all. */
  async fire(count: number): Promise<void> {
    const calls = Array.from({ length: count }, (_, index): Call => {
      return { id: `${this.name}${++this.callCount}`, kind: index % 2 ? 'write' : 'read' };
    });
    this.isBusy = true;
    this.journal.add('fired', ...calls);
    const lost = await this.page.evaluate((calls) => window.app.fire(calls), calls);
    this.isBusy = false;
    this.journal.add('lost', ...lost);
    this.journal.add('finished', this.name);
  }
}
