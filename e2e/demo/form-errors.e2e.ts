import type { Locator } from '@playwright/test';
import { expect, test } from './support/fixtures';

const LONG_NOTE = 'x'.repeat(501);
const NOTE_RULE = 'A note holds at most 500 characters.';

async function expectMessage(field: Locator, message: string): Promise<void> {
  await expect(field).toHaveAccessibleDescription(message);
  await expect(field).toHaveAttribute('aria-invalid', String(message !== ''));
}

test("the reactive form shows the server's messages at their fields @wire", async ({
  desk,
  page,
}) => {
  await desk.openSignedIn('/orders/new');
  const [quantity, note] = [desk.main.getByLabel('Quantity'), desk.main.getByLabel('Note')];
  await quantity.fill('121');
  await note.fill(LONG_NOTE);
  await desk.button('Place order').click();
  await expectMessage(note, NOTE_RULE);

  await note.fill('Short');
  await expectMessage(note, '');
  await desk.button('Place order').click();
  await expectMessage(quantity, 'Only 120 kg of House Espresso are in stock.');
  await expect(page.getByRole('alert')).toHaveCount(1);

  await quantity.fill('120');
  await expectMessage(quantity, '');
  await desk.button('Place order').click();
  await expect(page).toHaveURL('/orders/1043');
});

test("the signal form shows the server's messages at their fields @wire", async ({
  desk,
  page,
}) => {
  await desk.openSignedIn('/orders/1042');
  await desk.button('Edit').click();
  const [first, second, note] = ['Colombia Huila', 'Cold Brew Blend', 'Note'].map((label) =>
    desk.main.getByLabel(label),
  );
  await first.fill('');
  await note.fill(LONG_NOTE);
  await desk.button('Save').click();
  await expectMessage(first, 'The quantity must be a whole number from 1 to 500.');
  await expectMessage(note, NOTE_RULE);
  await expectMessage(second, '');

  await first.fill('1');
  await second.fill('121');
  await note.fill('Short');
  await desk.button('Save').click();
  await expectMessage(second, 'Only 120 kg of Cold Brew Blend are in stock.');
  await expect(page.getByRole('alert')).toHaveCount(1);
  // The order is rolled back, and what was typed stays.
  await expect(desk.main.getByRole('row', { name: 'Cold Brew Blend 18 kg' })).toBeVisible();
  await expect(second).toHaveValue('121');

  await second.fill('2');
  await expectMessage(second, '');
  await desk.button('Save').click();
  await expect(desk.main.getByRole('row', { name: 'Cold Brew Blend 2 kg $43.00' })).toBeVisible();
});

test('a failure that is about no field leaves the form ready to be sent again', async ({
  desk,
}) => {
  await desk.openSignedIn('/orders/1001');
  await desk.button('Edit').click();
  await desk.main.getByLabel('House Espresso').fill('3');
  await desk.setSwitch('503 errors', true);
  await desk.button('Save').click();
  await expect(desk.main.getByRole('alert')).toContainText('The server is busy.');

  await desk.setSwitch('503 errors', false);
  await desk.button('Save').click();
  await expect(desk.main.getByRole('row', { name: 'Total $72.00' })).toBeVisible();
});
