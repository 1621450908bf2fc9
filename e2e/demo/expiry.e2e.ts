import { REFRESH_TOKEN_MS } from '../../projects/demo-server/src/store/sessions';
import { Desk, OVERVIEW_CALLS } from './support/desk';
import { expect, test } from './support/fixtures';

const REFRESH = '/api/auth/refresh';

test('five parallel calls expire into one redirect, and back @wire', async ({
  desk,
  page,
  server,
}) => {
  await desk.openSignedIn('/products');
  await desk.settled();
  await desk.endSession();
  await expect(page).toHaveURL('/products');

  const release = server.hold(OVERVIEW_CALLS);
  await desk.goTo('Overview');
  await expect.poll(() => server.states(OVERVIEW_CALLS)).toEqual(Array(5).fill('open'));
  const visited: string[] = [];
  page.on('framenavigated', (frame) => visited.push(frame.url().replace(server.url, '')));
  release();

  await expect(desk.heading('Sign in')).toBeVisible();
  await expect(desk.toasts).toHaveCount(0);
  await desk.submitLogin();
  await expect(desk.main.locator('app-bar-chart')).toHaveCount(4);
  await expect(desk.orders).toHaveCount(4);
  expect(visited).toEqual(['/login?returnUrl=%2Foverview', '/overview']);
  expect(server.seen(REFRESH)).toHaveLength(1);
});

test('five parallel calls share one silent refresh @wire', async ({ desk, page, server }) => {
  await desk.openSignedIn('/products');
  await desk.settled();
  const oldToken = await desk.accessToken();
  server.expireAccessTokens();

  const release = server.hold(OVERVIEW_CALLS);
  await desk.goTo('Overview');
  await expect.poll(() => server.seen(OVERVIEW_CALLS).length).toBe(5);
  release();

  await expect(desk.main.locator('app-bar-chart')).toHaveCount(4);
  await expect(desk.orders).toHaveCount(4);
  await expect(page).toHaveURL('/overview');
  const newToken = await desk.accessToken();
  expect(newToken).not.toBe(oldToken);
  expect(server.seen(OVERVIEW_CALLS).map(({ headers }) => headers.authorization)).toEqual([
    ...Array(5).fill(`Bearer ${oldToken}`),
    ...Array(5).fill(`Bearer ${newToken}`),
  ]);
  expect(server.seen(REFRESH)).toHaveLength(1);
});

test('two tabs make one refresh, and nobody is signed out @wire', async ({
  desk,
  page,
  context,
  server,
}) => {
  await desk.openSignedIn('/products');
  const other = new Desk(await context.newPage());
  await other.page.goto('/products');
  await Promise.all([desk.settled(), other.settled()]);
  server.expireAccessTokens();

  // The first tab's refresh is held until the second tab, refused too, waits for the lock.
  const release = server.hold(/refresh/);
  await desk.goTo('Orders');
  await expect.poll(() => server.states(REFRESH)).toEqual(['open']);
  await other.goTo('Overview');
  const awaitedLocks = () =>
    other.page.evaluate(async () => (await navigator.locks.query()).pending ?? []);
  await expect
    .poll(async () => (await awaitedLocks()).filter(({ name }) => name !== 'order-events'))
    .toHaveLength(1);
  release();

  await expect(desk.orders).toHaveCount(10);
  await expect(other.main.locator('app-bar-chart')).toHaveCount(4);
  await expect(page).toHaveURL('/orders');
  await expect(other.page).toHaveURL('/overview');
  expect(server.seen(REFRESH)).toHaveLength(1);
});

test('an order placed with an expired token is placed once', async ({ desk, page, server }) => {
  await desk.openSignedIn('/orders/new');
  await expect(desk.main.getByRole('status')).toHaveText('Total $120.00');
  server.expireAccessTokens();
  await desk.button('Place order').click();

  await expect(page).toHaveURL('/orders/1043');
  expect(server.seen('/api/orders')).toHaveLength(2);
  await desk.inspector.expectSteps('POST /api/orders', [
    'starts a refresh',
    'replayed',
    '2 gets 200',
  ]);
});

test('an expired refresh token leads to the login page and back', async ({
  desk,
  page,
  server,
}) => {
  await desk.openSignedIn('/orders');
  await desk.settled();
  server.advanceClock(REFRESH_TOKEN_MS);
  // By keyboard, since a hover would read ahead, and might meet the expiry before the click.
  await desk.orders.first().press('Enter');

  await expect(page).toHaveURL('/login?returnUrl=%2Forders%2F1042');
  await desk.inspector.expectOutcomes(`POST ${REFRESH}`, ['code 98']);
  await desk.submitLogin();
  await expect(desk.button('Download invoice')).toBeVisible();
  await expect(page).toHaveURL('/orders/1042');
});

test("an expired session also redirects httpResource's call", async ({ desk, page }) => {
  await desk.openSignedIn('/orders');
  await desk.settled();
  await desk.endSession();
  await desk.goTo('Products');

  await expect(page).toHaveURL('/login?returnUrl=%2Fproducts');
  await desk.submitLogin();
  await expect(desk.heading('House Espresso')).toBeVisible();
});
