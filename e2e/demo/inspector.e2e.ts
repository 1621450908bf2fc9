import { SCREENS, audit } from './support/audit';
import { expect, test } from './support/fixtures';

const ORDER = '/api/orders/1042';

test('a call shows its raw answer beside its data, and a failure its error', async ({
  desk,
  page,
}) => {
  const { inspector } = desk;
  await page.goto('/login');
  await desk.submitLogin('not-the-password');
  await expect(desk.main.getByRole('alert')).toBeVisible();
  await desk.submitLogin();
  await expect(desk.orders).toHaveCount(10);

  await inspector.open();
  await inspector.callsOf('GET /api/orders').click();
  const part = (title: string) =>
    inspector.details.locator('.part', { has: page.getByRole('heading', { name: title }) });
  await expect(part('Raw answer')).toContainText('"header"');
  await expect(part('Data')).toContainText('"items"');
  await expect(part('Data')).not.toContainText('"header"');

  await inspector.root.getByLabel('Failures only').check();
  await expect(inspector.calls).toHaveText([/code 0 AuthApi.login/]);
  await inspector.calls.click();
  await expect(inspector.details).toContainText('WrongPassword (code 0)');
});

test('State lists what is held, and can invalidate it', async ({ desk, server }) => {
  const { inspector } = desk;
  await desk.openSignedIn('/orders/new');
  await desk.settled();
  await desk.goTo('Orders');
  // By keyboard, since a hover would read the order ahead.
  await desk.orders.first().press('Enter');
  await expect(desk.status).toHaveText('New');
  await inspector.open('State');
  await expect(inspector.list('Open streams')).toContainText('/api/order-events');
  await expect(inspector.list('Cache entries')).toContainText('/api/customers');

  await inspector.list('Live reads').getByRole('button', { name: 'Invalidate' }).click();
  await expect.poll(() => server.states(ORDER)).toEqual(['answered', 'answered']);
  await inspector.list('Cache entries').getByRole('button', { name: 'Invalidate' }).click();
  await expect(inspector.root.getByText('Nothing is cached.')).toBeVisible();
});

test('the end of the page can be reached while the panel is open', async ({ desk }) => {
  await desk.openSignedIn('/orders');
  await desk.settled();
  await desk.inspector.open();
  await desk.button('Load more').click();

  await expect(desk.orders).toHaveCount(20);
});

for (const [fault, value, reason] of [
  ['Offline', '', 'cannot be reached'],
  ['Status', '503', 'The server is busy'],
  ['Envelope code', '7', 'Made to fail by the inspector'],
]) {
  test(`"${fault}" fails a write, which is not sent`, async ({ desk, server }) => {
    await desk.openSignedIn('/orders/1042');
    await desk.settled();
    await desk.inspector.turnOn(fault, { value });
    await expect(desk.inspector.opener).toHaveText('HTTP · 1 fault on');
    await desk.button('Packed').click();

    await expect(desk.toasts).toContainText([reason]);
    expect(server.seen(ORDER).map(({ method }) => method)).toEqual(['GET']);
  });
}

test('a fault for one endpoint leaves the others alone, until it is off', async ({ desk }) => {
  await desk.openSignedIn('/overview');
  await desk.settled();
  await desk.goTo('Products');
  // After a temporary failure, such as 500, the card would keep its remembered rows.
  await desk.inspector.turnOn('Status', { value: '404', endpoint: 'OrderApi.latest' });
  await desk.goTo('Overview');
  await expect(desk.main.locator('app-bar-chart')).toHaveCount(4);
  await expect(desk.button('Try again')).toBeVisible();

  await desk.inspector.open('Faults');
  await desk.inspector.button('Turn off').click();
  await desk.inspector.close();
  await expect(desk.inspector.opener).toHaveText('HTTP');
  await desk.button('Try again').click();
  await expect(desk.orders).toHaveCount(4);
});

test('"Slow" holds a request back, and then sends it', async ({ desk, page, server }) => {
  await page.clock.install();
  await desk.openSignedIn('/products');
  await desk.settled();
  await desk.inspector.turnOn('Slow', { value: '9000' });
  await desk.goTo('Orders');
  await expect(desk.skeletons).toBeVisible();
  expect(server.seen('/api/orders')).toEqual([]);

  await page.clock.fastForward(9000);
  await expect(desk.orders).toHaveCount(10);
});

test('"Expire the token once" leads to one refresh', async ({ desk, server }) => {
  await desk.openSignedIn('/products');
  await desk.settled();
  await desk.inspector.turnOn('Expire the token once');
  await desk.goTo('Orders');

  await expect(desk.orders).toHaveCount(10);
  expect(server.seen('/api/auth/refresh')).toHaveLength(1);
  await expect(desk.inspector.opener).toHaveText('HTTP');
});

for (const [screen, viewport] of Object.entries(SCREENS)) {
  for (const colorScheme of ['light', 'dark'] as const) {
    test.describe(`${screen}, ${colorScheme}`, () => {
      test.use({ viewport, colorScheme });

      test('each view of the inspector passes axe', async ({ desk, page }) => {
        const { inspector } = desk;
        await desk.openSignedIn('/orders/1042');
        await desk.settled();
        await inspector.turnOn('Envelope code');
        await desk.button('Packed').click();
        await desk.button('Dismiss').click();
        await audit(page, 'closed, with a fault on');

        await inspector.open();
        await inspector.callsOf(`PATCH ${ORDER}`).click();
        await audit(page, 'a failed call');
        for (const view of ['State', 'Faults']) {
          await inspector.tab(view).click();
          await audit(page, view);
        }
      });
    });
  }
}
