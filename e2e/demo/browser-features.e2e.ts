import { expect, test } from './support/fixtures';

test("the browser's ETag and 304 work under the library, beside its cache @wire", async ({
  desk,
  server,
}) => {
  const products = desk.main.getByLabel('Product').getByRole('option');
  await desk.openSignedIn('/orders/new');
  await expect(products).toHaveCount(6);
  await desk.goTo('Cancel');
  await desk.goTo('New order');
  await expect(products).toHaveCount(6);
  await desk.goTo('Products');
  await expect(desk.main.getByRole('listitem')).toHaveCount(6);

  const arrivals = server.seen('/api/products');
  expect(arrivals.map(({ status }) => status)).toEqual([200, 304, 304]);
  expect(arrivals.map(({ headers }) => 'if-none-match' in headers)).toEqual([false, true, true]);
  expect(server.seen('/api/customers')).toHaveLength(1);
});

test('a cookie that scripts cannot read is stored, sent and replaced @wire', async ({
  desk,
  page,
  context,
  server,
}) => {
  await page.goto('/login');
  await desk.submitLogin();
  await expect(desk.orders).toHaveCount(10);

  const cookies: string[] = [];
  for (const round of [1, 2]) {
    const [{ name, value, httpOnly }] = await context.cookies();
    expect(httpOnly).toBe(true);
    cookies.push(`${name}=${value}`);
    server.expireAccessTokens();
    await desk.button('Load more').click();
    await expect(desk.orders).toHaveCount(10 + round * 10);
  }

  expect(server.seen('/api/auth/refresh').map(({ headers }) => headers.cookie)).toEqual(cookies);
  expect(cookies[1]).not.toBe(cookies[0]);
});

test('the panel changes the back end', async ({ page }) => {
  await page.goto('/login');
  const toggle = page.getByRole('switch', { name: 'Use fetch' });
  await expect(page.getByRole('switch', { name: '503 errors' })).toBeVisible();

  const afterReload = page.waitForRequest(/controls\/switches/);
  await toggle.click();
  expect((await afterReload).resourceType()).toBe('fetch');
  await expect(toggle).toBeChecked();
});
