import { expect, test } from './support/fixtures';
import { placeElsewhere } from './support/other-clerk';

const LIST = /^\/api\/orders$/;

test('a skeleton and the progress bar show until the first page comes', async ({
  desk,
  server,
}) => {
  const release = server.hold(LIST);
  await desk.openSignedIn('/orders');
  await expect(desk.skeletons).toBeVisible();
  await expect(desk.progressBar).toBeVisible();
  await expect(desk.heading('No orders found')).toBeHidden();
  release();

  await expect(desk.orders).toHaveCount(10);
  await expect(desk.skeletons).toBeHidden();
  await expect(desk.progressBar).toBeHidden();
});

test('pages load once each, to the end', async ({ desk, server }) => {
  await desk.openSignedIn('/orders');
  await expect(desk.orders).toHaveCount(10);
  const release = server.hold(LIST);
  await desk.button('Load more').dblclick();
  await expect(desk.button('Loading…')).toBeVisible();
  release();
  for (const count of [20, 30, 40]) {
    await expect(desk.orders).toHaveCount(count);
    await desk.button('Load more').click();
  }

  await expect(desk.orders).toContainText(Array.from({ length: 42 }, (_, n) => `#${1042 - n}`));
  await expect(desk.button('Load more')).toBeHidden();
  expect(server.seen(LIST).map(({ query }) => query['page'])).toEqual(['1', '2', '3', '4', '5']);
});

test('a row that a new order has pushed onto the next page shows once', async ({
  desk,
  server,
}) => {
  // With no word of the new order, the first page stays as it was read.
  server.hold(/order-events/);
  await desk.openSignedIn('/orders');
  await expect(desk.orders).toHaveCount(10);
  await placeElsewhere(server);
  await desk.button('Load more').click();

  await expect(desk.orders).toHaveCount(19);
  await expect(desk.row('1033')).toHaveCount(1);
});

test('a failed page keeps the rows, and can be retried', async ({ desk }) => {
  await desk.openSignedIn('/orders');
  await expect(desk.orders).toHaveCount(10);
  await desk.setSwitch('Dropped connections', true);
  await desk.button('Load more').click();
  await expect(desk.button('Try again')).toBeVisible();
  await expect(desk.orders).toHaveCount(10);

  await desk.setSwitch('Dropped connections', false);
  await desk.button('Try again').click();
  await expect(desk.orders).toHaveCount(20);
});

test('a page that failed offline comes by itself with the connection', async ({
  desk,
  context,
}) => {
  await desk.openSignedIn('/orders');
  await expect(desk.orders).toHaveCount(10);
  await context.setOffline(true);
  await desk.button('Load more').click();
  await expect(desk.button('Try again')).toBeVisible();

  await context.setOffline(false);
  await expect(desk.orders).toHaveCount(20);
  await expect(desk.button('Try again')).toBeHidden();
});

test('a search with no match arrives as typed and shows the empty state @wire', async ({
  desk,
  server,
}) => {
  const text = 'a+b &page=2#é%20/?';
  await desk.openSignedIn('/orders');
  await desk.main.getByRole('searchbox').fill(text);

  await expect(desk.heading('No orders found')).toBeVisible();
  await expect(desk.orders).toHaveCount(0);
  expect(server.seen(LIST).at(-1)?.query).toMatchObject({ search: text, page: '1' });
});

test('typing cancels the old search @wire', async ({ desk, server }) => {
  const searches = () => server.seen(LIST).map(({ query, state }) => `${query['search']} ${state}`);
  await desk.openSignedIn('/orders');
  await expect(desk.orders).toHaveCount(10);
  const release = server.hold(LIST);

  await desk.main.getByRole('searchbox').fill('harbor');
  await expect.poll(searches).toEqual([' answered', 'harbor open']);
  await desk.main.getByRole('searchbox').fill('#1007');
  await expect.poll(searches).toEqual([' answered', 'harbor aborted', '#1007 open']);
  release();

  await expect(desk.orders).toHaveText([/#1007/]);
  await desk.inspector.expectOutcomes('GET /api/orders', ['200', 'cancelled', '200']);
});
