import { OVERVIEW_CALLS } from './support/desk';
import { expect, test } from './support/fixtures';
import { recordFrames } from './support/frames';

const LIST = /^\/api\/orders$/;
const EVERY_CALL = /^\/api\//;

test('back from an edit, the first frame has the new total and the old scroll position', async ({
  desk,
  page,
  server,
}) => {
  await desk.openSignedIn('/orders');
  for (const count of [20, 30]) {
    await desk.button('Load more').click();
    await expect(desk.orders).toHaveCount(count);
  }
  await desk.row('1013').hover();
  await expect(desk.row('1013')).toContainText('$408.00');
  const scrollY = await page.evaluate(() => window.scrollY);
  expect(scrollY).toBeGreaterThan(500);

  await desk.row('1013').click();
  await desk.button('Edit').click();
  await desk.main.getByLabel('House Espresso').fill('100');
  const release = server.hold(LIST);
  await desk.button('Save').click();
  await expect(desk.heading('Edit order')).toBeHidden();
  const framesOf = await recordFrames(page);
  await page.goBack();

  const [first] = await framesOf('Orders');
  expect.soft(first.scrollY).toBe(scrollY);
  // Only the server knows the total, so no preview can have put it there.
  expect(first.text).toMatch(/#1013 [^#]* \$2,160\.00/);
  await expect.poll(() => server.states(LIST).slice(3)).toEqual(['open']);

  release();
  await expect.poll(() => server.states(LIST).slice(3)).toEqual(Array(3).fill('answered'));
  await expect(desk.orders).toHaveCount(30);
  for (const frame of await framesOf('Orders')) expect(frame).toEqual(first);
});

test('the list comes back with its search', async ({ desk, page, server }) => {
  await desk.openSignedIn('/orders');
  await desk.main.getByRole('searchbox').fill('#1007');
  await expect(desk.orders).toHaveCount(1);
  await desk.orders.click();
  await expect(desk.heading('Order #1007')).toBeVisible();
  server.hold(LIST);
  await page.goBack();

  await expect(desk.main.getByRole('searchbox')).toHaveValue('#1007');
  await expect(desk.orders).toHaveText([/#1007/]);
});

test('hovering a row reads ahead, so its page is whole in the first frame @wire', async ({
  desk,
  page,
  server,
}) => {
  const order = /^\/api\/orders\/1042$/;
  await desk.openSignedIn('/orders');
  await desk.settled();
  const release = server.hold(order);
  await desk.row('1042').hover();
  await expect.poll(() => server.states(order)).toEqual(['open']);
  await expect(desk.progressBar).toBeHidden();
  release();
  await desk.inspector.expectOutcomes('GET /api/customers/6(/orders)?', ['200', '200']);

  server.hold(EVERY_CALL);
  const framesOf = await recordFrames(page);
  await desk.row('1042').click();
  const [first] = await framesOf('Order #1042');
  expect(first.text).toContain('Cold Brew Blend 18 kg');
  expect(first.text).toContain('team@littlefern.example');
  // The page's own refetch. The second hover, on the way to the click, sent nothing.
  await expect.poll(() => server.states(order)).toEqual(['answered', 'open']);
});

test('the overview comes back at once, with a change made meanwhile', async ({
  desk,
  page,
  server,
}) => {
  await desk.openSignedIn('/overview');
  await desk.settled();
  await desk.row('1042').click();
  await desk.button('Delivered').click();
  await expect(desk.status).toHaveText('Delivered');
  await expect(desk.main.getByText('Saving…')).toHaveCount(0);
  const release = server.hold(OVERVIEW_CALLS);
  const framesOf = await recordFrames(page);
  await page.goBack();

  const [first] = await framesOf('Overview');
  expect(first.text).toMatch(/#1042 [^#]* Delivered/);
  expect(first.text).toContain('Delivered 30');
  release();
  await expect(desk.main.locator('app-bar-chart li', { hasText: 'Delivered' })).toContainText('31');
});

test("the next user sees nothing of the last one's list", async ({ desk, page, server }) => {
  await desk.openSignedIn('/orders');
  await desk.settled();
  await desk.button('Sign out').click();
  await desk.goTo('Create an account');
  await expect(desk.button('Create account')).toBeVisible();
  server.hold(LIST);
  const framesOf = await recordFrames(page);
  await desk.submitRegistration('Second Clerk', '5550111', 'long-enough');

  const [first] = await framesOf('Orders');
  expect(first.text).toContain('Loading…');
  expect(first.text).not.toContain('#1042');
});

test("the next user does not get the last one's search", async ({ desk }) => {
  await desk.openSignedIn('/orders');
  await desk.main.getByRole('searchbox').fill('#1007');
  await expect(desk.orders).toHaveCount(1);
  await desk.button('Sign out').click();
  await desk.submitLogin();

  await expect(desk.orders).toHaveCount(10);
  await expect(desk.main.getByRole('searchbox')).toHaveValue('');
});
