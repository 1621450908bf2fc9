import { expect, test } from './support/fixtures';

test('the order comes first, then its customer and history side by side', async ({
  desk,
  server,
}) => {
  const customerCalls = /^\/api\/customers\//;
  const releaseOrder = server.hold(/^\/api\/orders\/1001$/);
  const releaseCustomer = server.hold(customerCalls);
  await desk.openSignedIn('/orders/1001');
  await expect.poll(() => server.states('/api/orders/1001')).toEqual(['open']);
  expect(server.seen(customerCalls)).toEqual([]);

  releaseOrder();
  await expect.poll(() => server.states(customerCalls)).toEqual(['open', 'open']);
  releaseCustomer();
  await expect(desk.heading('Harbor Light Café')).toBeVisible();
  await expect(desk.main.getByRole('row', { name: 'House Espresso 2 kg $48.00' })).toBeVisible();
  await expect(desk.orders).toHaveCount(3);

  await desk.orders.first().click();
  await expect(desk.heading('Order #1001')).toBeHidden();
  await expect(desk.main.getByRole('row', { name: 'Total' })).toBeVisible();
  await expect(desk.main.getByRole('row', { name: 'Total $48.00' })).toBeHidden();
});

test('a new order is priced while it is typed, and placed once', async ({ desk, page, server }) => {
  await desk.openSignedIn('/orders/new');
  await desk.main.getByLabel('Customer').selectOption('Juniper & Rye');
  await desk.main.getByLabel('Product').selectOption('Ethiopia Guji');
  await desk.main.getByLabel('Quantity').fill('0');
  await expect(desk.main.getByRole('status')).toContainText('a whole number from 1 to 500');
  await desk.main.getByLabel('Quantity').fill('20');
  await expect(desk.main.getByRole('status')).toHaveText('Total $621.00 after $69.00 off');
  await desk.main.getByLabel('Note').fill('<b>Ring twice</b>');

  const release = server.hold(/^\/api\/orders$/);
  await desk.button('Place order').dblclick();
  await expect(desk.button('Placing…')).toBeVisible();
  release();

  await expect(page).toHaveURL('/orders/1043');
  await expect(desk.heading('Juniper & Rye')).toBeVisible();
  await expect(desk.main.getByRole('row', { name: 'Ethiopia Guji 20 kg $621.00' })).toBeVisible();
  await expect(desk.main.getByText('<b>Ring twice</b>')).toBeVisible();
  expect(server.seen('/api/orders')).toHaveLength(1);
});

test("a resource's AbortSignal aborts the old quote @wire", async ({ desk, server }) => {
  const quotes = /quote/;
  const release = server.hold(quotes);
  await desk.openSignedIn('/orders/new');
  await expect.poll(() => server.states(quotes)).toEqual(['open']);
  await desk.main.getByLabel('Quantity').fill('3');

  await expect.poll(() => server.states(quotes)).toEqual(['aborted', 'open']);
  await expect(desk.progressBar).toBeHidden();
  release();
  await expect(desk.main.getByRole('status')).toHaveText('Total $72.00');
  await desk.inspector.expectOutcomes('GET /api/orders/quote', ['200', 'cancelled']);
});

test("a server's message is shown as text, in the page, a toast and the inspector", async ({
  desk,
  page,
}) => {
  const markup = '<img src=x onerror=alert`1`><b>bold</b>';
  await desk.openSignedIn(`/orders/${encodeURIComponent(markup)}`);

  const message = `There is no order "${markup}".`;
  await expect(desk.toasts).toHaveText([message]);
  await expect(desk.main.getByText(message)).toBeVisible();
  await desk.inspector.open();
  await desk.inspector.calls.filter({ hasText: 'OrderApi.get' }).click();
  await expect(desk.inspector.details).toContainText(markup);
  await expect(page.locator('img[src=x], b')).toHaveCount(0);
});

test('an order placed from a page that was left joins the list, and pulls nobody back', async ({
  desk,
  page,
  server,
}) => {
  await desk.openSignedIn('/orders/new');
  await desk.settled();
  const release = server.hold(/^\/api\/orders$/);
  await desk.button('Place order').click();
  await desk.goTo('Cancel');
  await expect(desk.skeletons).toBeVisible();
  release();

  await expect(desk.orders.first()).toContainText('#1043');
  await expect(page).toHaveURL('/orders');
});
