import { type Locator, type Page, expect } from '@playwright/test';
import { DEMO_ACCOUNT } from '../../../projects/demo-server/src/store/accounts';
import { Inspector } from './inspector';

export const COMMON_PARAMS = { device_type: 'web', app_version: '1.0' };

/** The five calls of the overview page. */
export const OVERVIEW_CALLS = /^\/api\/(reports\/\w+|orders)$/;

const SESSION_KEY = 'order-desk.session';

/** One tab of the demo. */
export class Desk {
  readonly main: Locator;
  readonly panel: Locator;
  readonly toasts: Locator;
  readonly orders: Locator;
  /** The marked status on an order's page. */
  readonly status: Locator;
  readonly summary: Locator;
  readonly inspector: Inspector;
  readonly progressBar: Locator;
  readonly skeletons: Locator;

  constructor(readonly page: Page) {
    this.main = page.getByRole('main');
    this.panel = page.getByRole('complementary', { name: 'Network' });
    this.toasts = page.getByRole('region', { name: 'Notifications' }).getByRole('alert');
    this.orders = this.main.locator('app-order-rows').getByRole('link');
    this.status = this.main
      .getByRole('group', { name: 'Status' })
      .getByRole('button', { pressed: true });
    this.summary = this.main.locator('app-order-summary [aria-live]');
    this.inspector = new Inspector(page);
    this.progressBar = page.getByRole('progressbar', { name: 'Loading' });
    this.skeletons = this.main.locator('app-skeleton');
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  heading(name: string): Locator {
    return this.main.getByRole('heading', { name, exact: true });
  }

  row(orderId: string): Locator {
    return this.orders.filter({ hasText: `#${orderId}` });
  }

  /** Signs in past the form, then opens a page. */
  async openSignedIn(path: string): Promise<void> {
    const { phone, password } = DEMO_ACCOUNT;
    const answer = await this.page.request.post('/api/auth/login', {
      params: COMMON_PARAMS,
      form: { phone, password },
    });
    const session = JSON.stringify((await answer.json()).data);
    await this.page.addInitScript(
      ([key, value]) => {
        // Only on the first load: later ones find what the app left.
        if (sessionStorage.getItem(key)) return;
        sessionStorage.setItem(key, 'seeded');
        localStorage.setItem(key, value);
      },
      [SESSION_KEY, session],
    );
    await this.page.goto(path);
  }

  async submitLogin(password = DEMO_ACCOUNT.password, phone = DEMO_ACCOUNT.phone): Promise<void> {
    await this.main.getByLabel('Phone number').fill(phone);
    await this.main.getByLabel('Password').fill(password);
    await this.button('Sign in').click();
  }

  async submitRegistration(name: string, phone: string, password: string): Promise<void> {
    await this.main.getByLabel('Name').fill(name);
    await this.main.getByLabel('Phone number').fill(phone);
    await this.main.getByLabel('Password').fill(password);
    await this.button('Create account').click();
  }

  async goTo(link: string): Promise<void> {
    await this.page.getByRole('link', { name: link, exact: true }).click();
  }

  /** Waits until the page has its data and no call is under way. */
  async settled(): Promise<void> {
    await expect(this.main.getByRole('heading', { level: 1 })).toBeVisible();
    await expect(this.skeletons).toHaveCount(0);
    await expect(this.progressBar).toBeHidden();
  }

  async setSwitch(label: string, on: boolean): Promise<void> {
    await this.panel.getByRole('switch', { name: label }).setChecked(on);
    await expect(this.panel.getByRole('status')).toHaveText(`${label}: ${on ? 'on' : 'off'}.`);
  }

  async endSession(): Promise<void> {
    await this.button('End the session').click();
    await expect(this.panel.getByRole('status')).toContainText('ended the session');
  }

  accessToken(): Promise<string | undefined> {
    return this.page.evaluate(
      (key) => JSON.parse(localStorage.getItem(key) ?? '{}').accessToken,
      SESSION_KEY,
    );
  }

  async attach(name: string, buffer: Buffer): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Attach a file').click();
    await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer });
  }
}
