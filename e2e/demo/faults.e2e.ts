import { OVERVIEW_CALLS } from './support/desk';
import { expect, test } from './support/fixtures';

const OFFLINE = 'The server cannot be reached. Check your connection.';

test('five calls failing offline give one toast, and come with the connection @wire', async ({
  desk,
  context,
}) => {
  await desk.openSignedIn('/products');
  await desk.settled();
  await context.setOffline(true);
  await desk.goTo('Overview');

  await expect(desk.main.getByText(OFFLINE)).toHaveCount(5);
  await expect(desk.toasts).toHaveText([OFFLINE]);
  await expect(desk.progressBar).toBeHidden();

  await context.setOffline(false);
  await expect(desk.main.locator('app-bar-chart')).toHaveCount(4);
  await expect(desk.orders).toHaveCount(4);
  await expect(desk.main.getByText(OFFLINE)).toHaveCount(0);
});

test('a card of the overview is asked for again alone', async ({ desk }) => {
  await desk.openSignedIn('/products');
  await desk.settled();
  await desk.setSwitch('Dropped connections', true);
  await desk.goTo('Overview');
  await expect(desk.main.getByText(OFFLINE)).toHaveCount(5);

  await desk.setSwitch('Dropped connections', false);
  await desk.button('Try again').first().click();
  await expect(desk.main.locator('app-bar-chart')).toHaveCount(1);
  await expect(desk.main.getByText(OFFLINE)).toHaveCount(4);
});

test('503s are retried until the call gets through @wire', async ({ desk, server }) => {
  await desk.openSignedIn('/products');
  await desk.setSwitch('503 errors', true);
  await desk.goTo('Orders');

  await expect(desk.orders).toHaveCount(10);
  expect(server.seen('/api/orders').map(({ status }) => status)).toEqual([503, 503, 200]);
  await desk.inspector.expectSteps('GET /api/orders', [
    '1 gets 503',
    'Backs off',
    '2 gets 503',
    'Backs off',
    '3 gets 200',
  ]);
  await expect(desk.toasts).toHaveCount(0);
});

test('the choices of a new order can be asked for again', async ({ desk }) => {
  await desk.openSignedIn('/orders');
  await desk.settled();
  await desk.setSwitch('Dropped connections', true);
  await desk.goTo('New order');
  await expect(desk.button('Try again')).toBeVisible();

  await desk.setSwitch('Dropped connections', false);
  await desk.button('Try again').click();
  await expect(desk.button('Place order')).toBeVisible();
});

test('a POST that meets a 503 is not sent again', async ({ desk, server }) => {
  await desk.openSignedIn('/orders/new');
  await desk.settled();
  await desk.setSwitch('503 errors', true);
  await desk.button('Place order').click();

  await expect(desk.main.getByRole('alert')).toContainText('The server is busy.');
  expect(server.seen('/api/orders')).toHaveLength(1);
});

test('dropped connections end in an error that can be retried @wire', async ({ desk, server }) => {
  await desk.openSignedIn('/products');
  await desk.settled();
  await desk.setSwitch('Dropped connections', true);
  await desk.goTo('Orders');

  await expect(desk.main.getByText(OFFLINE)).toBeVisible();
  expect(server.states('/api/orders')).toEqual(['aborted', 'aborted', 'aborted']);
  await desk.inspector.expectOutcomes('GET /api/orders', ['network']);

  await desk.setSwitch('Dropped connections', false);
  await desk.button('Try again').click();
  await expect(desk.orders).toHaveCount(10);
});

test('an attempt with no answer times out and is aborted @wire', async ({ desk, page, server }) => {
  await page.clock.install();
  await desk.openSignedIn('/orders/new');
  await desk.settled();
  server.hold(/^\/api\/orders$/);
  await desk.button('Place order').click();
  await expect.poll(() => server.states('/api/orders')).toEqual(['open']);
  await page.clock.fastForward(10_000);

  await expect(desk.main.getByRole('alert')).toHaveText('The server took too long to answer.');
  await expect.poll(() => server.states('/api/orders')).toEqual(['aborted']);
});

test("the server's switches outlast a reload", async ({ desk, page }) => {
  await desk.openSignedIn('/products');
  await desk.setSwitch('503 errors', true);
  await page.reload();

  await expect(desk.panel.getByRole('switch', { name: '503 errors' })).toBeChecked();
});

test('the queue lets five of eight calls through at once @wire', async ({ desk, server }) => {
  const calls = /^\/api\/orders\/\d+$/;
  await desk.openSignedIn('/products');
  await desk.settled();
  const release = server.hold(calls);
  await desk.button('Send 8 calls').click();

  await expect.poll(() => server.seen(calls).length).toBe(5);
  await desk.inspector.expectSteps('GET /api/orders/1008', ['Waits in the queue']);
  expect(server.seen(calls)).toHaveLength(5);
  release();
  await desk.inspector.expectOutcomes('GET /api/orders/\\d+', Array(8).fill('200'));
});

test('leaving a page aborts its calls at the server @wire', async ({ desk, server }) => {
  server.hold(OVERVIEW_CALLS);
  await desk.openSignedIn('/overview');
  await expect.poll(() => server.states(OVERVIEW_CALLS)).toEqual(Array(5).fill('open'));
  await expect(desk.progressBar).toBeVisible();
  await desk.goTo('Products');

  await expect.poll(() => server.states(OVERVIEW_CALLS)).toEqual(Array(5).fill('aborted'));
  await expect(desk.heading('House Espresso')).toBeVisible();
  await expect(desk.progressBar).toBeHidden();
  await desk.inspector.expectOutcomes('GET /api/(reports/\\w+|orders)', Array(5).fill('cancelled'));
  await expect(desk.toasts).toHaveCount(0);
});
