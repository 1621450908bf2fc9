import type { Locator } from '@playwright/test';
import { DEMO_ACCOUNT } from '../../projects/demo-server/src/store/accounts';
import { expect, test } from './support/fixtures';

const MAX_STOPS = 80;

/** Presses Tab until the target has the focus and shows it. */
async function tabTo(target: Locator, key: 'Tab' | 'Shift+Tab' = 'Tab'): Promise<void> {
  await expect(target).toBeVisible();
  const isFocused = () => target.evaluate((element) => element.matches(':focus'));
  for (let stop = 0; stop < MAX_STOPS && !(await isFocused()); stop++) {
    await target.page().keyboard.press(key);
  }
  await expect(target).toBeFocused();
  await expect(target).toHaveCSS('outline-style', 'solid');
}

async function activate(target: Locator, key?: 'Shift+Tab'): Promise<void> {
  await tabTo(target, key);
  await target.page().keyboard.press('Enter');
}

test('registering, signing out and signing in need no mouse', async ({ desk, page }) => {
  await page.goto('/login');
  await activate(desk.button('Skip to content'));
  await expect(desk.main).toBeFocused();
  await activate(page.getByRole('link', { name: 'Create an account' }));
  await tabTo(desk.main.getByLabel('Name'));
  await page.keyboard.type('Second Clerk');
  await tabTo(desk.main.getByLabel('Phone number'));
  await page.keyboard.type('5550111');
  await tabTo(desk.main.getByLabel('Password'));
  await page.keyboard.type('long-enough\n');
  await expect(desk.orders).toHaveCount(10);
  await expect(desk.main).toBeFocused();

  await activate(desk.button('Sign out'), 'Shift+Tab');
  await activate(desk.button('Fill in'));
  await activate(desk.button('Sign in'), 'Shift+Tab');
  await expect(page.getByRole('banner')).toContainText(DEMO_ACCOUNT.name);
});

test('the orders and their files need no mouse', async ({ desk, page }) => {
  await desk.openSignedIn('/orders');
  await activate(desk.button('Load more'));
  await expect(desk.orders).toHaveCount(20);
  await expect(desk.button('Load more')).toBeFocused();
  await tabTo(desk.main.getByRole('searchbox'), 'Shift+Tab');
  await page.keyboard.type('1007');
  await expect(desk.orders).toHaveCount(1);
  await activate(desk.orders);

  const download = page.waitForEvent('download');
  await activate(desk.button('Download invoice'));
  expect((await download).suggestedFilename()).toBe('invoice-1007.txt');
  await activate(desk.button('Edit'));
  await tabTo(desk.main.getByRole('spinbutton'));
  await page.keyboard.type('9\n');
  await expect(desk.button('Edit')).toBeFocused();
  await expect(desk.main.getByRole('cell', { name: '9 kg' })).toBeVisible();
  await activate(desk.button('Packed'));
  await expect(desk.status).toHaveText('Packed');
  await activate(desk.button('Summarise'));
  await expect(desk.summary).toContainText('ordered');
  const chooser = page.waitForEvent('filechooser');
  await activate(desk.button('Attach a file'));
  await (await chooser).setFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.of(97) });
  await tabTo(desk.button('Download a.txt'));

  await activate(page.getByRole('link', { name: 'Orders', exact: true }), 'Shift+Tab');
  await activate(page.getByRole('link', { name: 'New order' }));
  await tabTo(desk.main.getByLabel('Product'));
  await page.keyboard.press('ArrowDown');
  await tabTo(desk.main.getByLabel('Quantity'));
  await page.keyboard.type('2\n');
  await expect(desk.main.getByRole('row', { name: 'Ethiopia Guji 2 kg $69.00' })).toBeVisible();
});

test('the other pages, the panel and a toast need no mouse', async ({ desk, page }) => {
  await desk.openSignedIn('/orders/9999');
  await expect(desk.toasts).toHaveCount(1);
  await activate(desk.button('Dismiss'), 'Shift+Tab');
  await expect(desk.toasts).toHaveCount(0);

  await activate(page.getByRole('link', { name: 'Overview' }), 'Shift+Tab');
  await tabTo(desk.orders.first());
  await activate(page.getByRole('link', { name: 'Products' }), 'Shift+Tab');
  await expect(desk.heading('House Espresso')).toBeVisible();

  await tabTo(desk.panel.getByRole('switch', { name: '503 errors' }));
  await page.keyboard.press('Space');
  await expect(desk.panel.getByRole('status')).toHaveText('503 errors: on.');
});

test('the inspector needs no mouse', async ({ desk, page }) => {
  const { inspector } = desk;
  const press = (key: string) => page.keyboard.press(key);
  await desk.openSignedIn('/orders/1042');
  await desk.settled();
  await activate(inspector.opener);
  await expect(inspector.tab('Calls')).toBeFocused();

  await tabTo(inspector.root.getByRole('searchbox'));
  await page.keyboard.type('customers');
  await expect(inspector.calls).toHaveCount(2);
  await activate(inspector.calls.first());
  await expect(inspector.details).toContainText('OrderApi.ofCustomer');
  await press('ArrowDown');
  await expect(inspector.details).toContainText('CatalogApi.customer');
  await press('ArrowRight');
  await expect(inspector.details).toBeFocused();
  await tabTo(inspector.button('Copy as curl'));

  await tabTo(inspector.tab('Calls'), 'Shift+Tab');
  await press('ArrowRight');
  await activate(inspector.list('Live reads').getByRole('button'));
  await tabTo(inspector.tab('State'), 'Shift+Tab');
  await press('ArrowRight');
  await tabTo(inspector.root.getByRole('switch', { name: 'Offline' }));
  await press('Space');
  await press('Escape');
  await expect(inspector.opener).toBeFocused();
  await expect(inspector.opener).toHaveText('HTTP · 1 fault on');
});
