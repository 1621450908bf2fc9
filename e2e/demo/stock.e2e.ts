import type { Locator } from '@playwright/test';
import { Desk } from './support/desk';
import { expect, test } from './support/fixtures';

const formOf = (desk: Desk, product: string): Locator =>
  desk.main.getByRole('form', { name: product });

async function saveCount(form: Locator, kilograms: number): Promise<void> {
  await form.getByLabel('New count').fill(String(kilograms));
  await form.getByRole('button').click();
}

test('stock/list follows stock/update with no tag, in other tabs too @wire', async ({
  desk,
  context,
  server,
}) => {
  await desk.openSignedIn('/stock');
  await desk.settled();
  const other = new Desk(await context.newPage());
  await other.page.goto('/stock');
  await expect(formOf(other, 'Kenya Nyeri').getByRole('status')).toHaveText('120 kg');

  await saveCount(formOf(desk, 'Kenya Nyeri'), 35);
  for (const tab of [desk, other]) {
    await expect(formOf(tab, 'Kenya Nyeri').getByRole('status')).toHaveText('35 kg');
  }
  expect(server.seen('/api/stock/list')).toHaveLength(4);
});

test('each product has its own pending state and error', async ({ desk, server }) => {
  const [espresso, kenya] = [formOf(desk, 'House Espresso'), formOf(desk, 'Kenya Nyeri')];
  await desk.openSignedIn('/stock');
  const release = server.hold(/update/);
  await saveCount(espresso, 7);
  await expect(espresso.getByRole('button')).toHaveText('Saving…');
  await expect(desk.button('Save')).toHaveCount(5);
  await saveCount(kenya, -1);
  await expect.poll(() => server.states('/api/stock/update')).toEqual(['open', 'open']);
  release();

  await expect(espresso.getByRole('status')).toHaveText('7 kg');
  await expect(kenya.getByRole('alert')).toHaveText('A count is a whole number from 0 to 5000.');
  await expect(desk.page.getByRole('alert')).toHaveCount(1);
});

test('an order is held to the new count', async ({ desk, page }) => {
  const espresso = formOf(desk, 'House Espresso');
  await desk.openSignedIn('/stock');
  await saveCount(espresso, 4);
  await expect(espresso.getByRole('status')).toHaveText('4 kg');
  await page.goto('/orders/new');
  await desk.button('Place order').click();

  await expect(desk.main.getByRole('alert')).toHaveText(
    'Only 4 kg of House Espresso are in stock.',
  );
});
