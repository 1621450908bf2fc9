import type { Locator } from '@playwright/test';
import { Desk } from './support/desk';
import { expect, test } from './support/fixtures';

const ORDER = /^\/api\/orders\/1042$/;

const figureOf = (desk: Desk, label: string): Locator =>
  desk.main.locator('app-bar-chart li').filter({ hasText: label }).locator('.amount');

test('a new status shows before the answer, and the old one never comes back @wire', async ({
  desk,
  server,
}) => {
  await desk.openSignedIn('/orders/1042');
  await expect(desk.status).toHaveText('New');
  const releaseWrite = server.hold(ORDER);
  await desk.button('Packed').click();
  await expect(desk.status).toHaveText('Packed');
  await expect(desk.row('1042')).toContainText('Packed');
  await expect.poll(() => server.states(ORDER)).toEqual(['answered', 'open']);

  releaseWrite();
  const releaseRead = server.hold(ORDER);
  await expect.poll(() => server.states(ORDER)).toEqual(['answered', 'answered', 'open']);
  await expect(desk.status).toHaveText('Packed');
  await expect(desk.skeletons).toHaveCount(0);
  await expect(desk.progressBar).toBeHidden();

  releaseRead();
  // The inspector also lists how the screen took the write's answer, which is no request.
  await desk.inspector.open();
  const history = desk.inspector.callsOf('GET /api/customers/6/orders');
  await expect(history.locator('.outcome', { hasText: '200' })).toHaveCount(2);
  await expect(desk.status).toHaveText('Packed');
  expect(server.seen(ORDER).map(({ method }) => method)).toEqual(['GET', 'PATCH', 'GET']);
});

test('a status that cannot be saved is taken back, with the reason @wire', async ({
  desk,
  server,
}) => {
  await desk.openSignedIn('/orders/1042');
  await desk.settled();
  await desk.setSwitch('503 errors', true);
  const release = server.hold(ORDER);
  await desk.button('Shipped').click();
  await expect(desk.status).toHaveText('Shipped');
  await expect.poll(() => server.states(ORDER)).toEqual(['answered', 'open']);

  release();
  // With the refetch held, only the rollback can bring the old status back.
  server.hold(ORDER);
  await expect(desk.status).toHaveText('New');
  await expect(desk.row('1042')).toContainText('New');
  await expect(desk.toasts).toHaveText([/^Order #1042 was not saved. The server is busy/]);
  expect(server.seen(ORDER).filter(({ method }) => method === 'PATCH')).toHaveLength(1);
});

test('quick changes reach the server in order', async ({ desk, page, server }) => {
  await desk.openSignedIn('/orders/1042');
  await desk.settled();
  const release = server.hold(ORDER);
  for (const status of ['Packed', 'Delivered', 'Shipped']) {
    await desk.button(status).click();
    await expect(desk.status).toHaveText(status);
  }
  await expect.poll(() => server.states(ORDER)).toEqual(['answered', 'open']);
  release();

  await desk.inspector.expectOutcomes('PATCH /api/orders/1042', ['200', '200', '200']);
  await page.reload();
  await expect(desk.status).toHaveText('Shipped');
});

test('a change outlives its page, and the list and the overview show it', async ({
  desk,
  server,
}) => {
  await desk.openSignedIn('/orders/1042');
  await desk.settled();
  const release = server.hold(ORDER);
  await desk.button('Packed').click();

  await desk.goTo('Orders');
  await expect(desk.orders).toHaveCount(10);
  await expect(desk.row('1042')).toContainText('Packed');
  await desk.goTo('Overview');
  await expect(figureOf(desk, 'Packed')).toHaveText('3');
  await expect(desk.row('1042')).toContainText('Packed');

  release();
  await expect(figureOf(desk, 'Packed')).toHaveText('4');
});

test("other tabs' list, order page and overview follow @wire", async ({ desk, context }) => {
  const openTab = async (path: string): Promise<Desk> => {
    const tab = new Desk(await context.newPage());
    await tab.page.goto(path);
    await tab.settled();
    return tab;
  };
  await desk.openSignedIn('/orders/1031');
  const list = await openTab('/orders');
  await list.button('Load more').click();
  await expect(list.orders).toHaveCount(20);
  const sameOrder = await openTab('/orders/1031');
  const sameCustomer = await openTab('/orders/1042');
  const overview = await openTab('/overview');
  await expect(figureOf(overview, 'Delivered')).toHaveText('30');

  await desk.button('Delivered').click();
  await expect(list.row('1031')).toContainText('Delivered');
  await expect(list.orders).toHaveCount(20);
  await expect(sameOrder.status).toHaveText('Delivered');
  await expect(sameCustomer.row('1031')).toContainText('Delivered');
  await expect(figureOf(overview, 'Delivered')).toHaveText('31');

  await desk.page.goto('/orders/new');
  await desk.button('Place order').click();
  await expect(list.orders.first()).toContainText('#1043');
  await expect(overview.orders.first()).toContainText('#1043');
  await expect(figureOf(overview, 'New')).toHaveText('3');
});

test('an edit shows at once, and its amounts follow from the server', async ({ desk, server }) => {
  await desk.openSignedIn('/orders/1001');
  await desk.button('Edit').click();
  await desk.main.getByLabel('House Espresso').fill('20');
  await desk.main.getByLabel('Note').fill('Ring twice');
  const release = server.hold(/^\/api\/orders\/1001$/);
  await desk.button('Save').dblclick();
  await expect(desk.main.getByRole('row', { name: 'House Espresso 20 kg' })).toBeVisible();
  await expect(desk.main.getByRole('paragraph').getByText('Ring twice')).toBeVisible();

  release();
  await expect(desk.main.getByRole('row', { name: 'Total $432.00' })).toBeVisible();
  await expect(desk.heading('Edit order')).toBeHidden();
  await expect(desk.button('Edit')).toBeFocused();
  await desk.inspector.expectOutcomes('PATCH /api/orders/1001', ['200']);
});

test('an edit that fails after its page was left says so in a toast', async ({ desk, server }) => {
  await desk.openSignedIn('/orders/1042');
  await desk.button('Edit').click();
  await desk.main.getByLabel('Cold Brew Blend').fill('121');
  const release = server.hold(ORDER);
  await desk.button('Save').click();
  await desk.goTo('Products');
  await expect(desk.heading('Products')).toBeVisible();
  release();

  await expect(desk.toasts).toHaveText([/^Order #1042 was not saved. Only 120 kg/]);
});

test('each row has its own pending state, and no order waits for another', async ({
  desk,
  server,
}) => {
  const saving = desk.orders.filter({ hasText: 'Saving…' });
  await desk.openSignedIn('/orders');
  const releases: (() => void)[] = [];
  for (const id of ['1042', '1041']) {
    await desk.row(id).click();
    await expect(desk.status).toHaveText('New');
    releases.push(server.hold(new RegExp(`^/api/orders/${id}$`)));
    await desk.button('Shipped').click();
    await desk.goTo('Orders');
    await expect(desk.orders).toHaveCount(10);
  }
  await expect(saving).toHaveText([/#1042/, /#1041/]);

  releases[1]();
  await expect(saving).toHaveText([/#1042/]);
  await expect(desk.row('1041')).toContainText('Shipped');
  releases[0]();
  await expect(saving).toHaveCount(0);
});

test('changes made offline show, and are sent in order on reconnecting @wire', async ({
  desk,
  page,
  context,
  server,
}) => {
  const tried: unknown[] = [];
  page.on('request', (request) => {
    if (request.method() === 'PATCH') tried.push(request.postDataJSON());
  });
  await desk.openSignedIn('/orders/1001');
  await desk.settled();
  await context.setOffline(true);
  await page.waitForFunction(() => !navigator.onLine);
  await desk.button('Packed').click();
  await desk.button('Edit').click();
  await desk.main.getByLabel('House Espresso').fill('20');
  await desk.button('Save').click();
  await expect(desk.main.getByRole('row', { name: 'House Espresso 20 kg' })).toBeVisible();
  await expect(desk.status).toHaveText('Packed');
  await expect(desk.button('Saving…')).toBeVisible();
  expect(tried).toEqual([]);

  await context.setOffline(false);
  await expect(desk.main.getByRole('row', { name: 'Total $432.00' })).toBeVisible();
  await expect(desk.main.getByText('Saving…')).toHaveCount(0);
  await expect(desk.status).toHaveText('Packed');
  await expect(desk.toasts).toHaveCount(0);
  expect(tried).toMatchObject([{ status: 'packed' }, { lines: [{ quantity: 20 }] }]);
  const writes = server.seen('/api/orders/1001').filter(({ method }) => method === 'PATCH');
  expect(writes.map(({ status }) => status)).toEqual([200, 200]);
});
