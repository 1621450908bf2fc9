import { DEMO_ACCOUNT } from '../../projects/demo-server/src/store/accounts';
import { COMMON_PARAMS, Desk } from './support/desk';
import { expect, test } from './support/fixtures';

test('the account on the login page signs in, and common params arrive @wire', async ({
  desk,
  page,
  server,
}) => {
  await page.goto('/');
  await expect(page).toHaveURL('/login?returnUrl=%2Forders');
  await expect(desk.main).toContainText(DEMO_ACCOUNT.phone);
  await expect(desk.main).toContainText(DEMO_ACCOUNT.password);
  await desk.button('Fill in').click();
  await desk.button('Sign in').click();

  await expect(desk.orders).toHaveCount(10);
  await expect(page.getByRole('banner')).toContainText(DEMO_ACCOUNT.name);
  const [login] = server.seen('/api/auth/login');
  expect(login.query).toEqual(COMMON_PARAMS);
  expect(login.headers.authorization).toBeUndefined();
  const [list] = server.seen('/api/orders');
  expect(list.query).toEqual({ ...COMMON_PARAMS, userid: '1', search: '', page: '1' });
  expect(list.headers.authorization).toBe(`Bearer ${await desk.accessToken()}`);
});

test('a wrong password is shown at its field, with no toast @wire', async ({ desk, page }) => {
  await page.goto('/login');
  await desk.submitLogin('not-the-password');

  const password = desk.main.getByLabel('Password');
  await expect(password).toHaveAccessibleDescription('Wrong password for this phone number.');
  await expect(password).toHaveAttribute('aria-invalid', 'true');
  await expect(desk.main.getByRole('alert')).toHaveCount(1);
  await expect(desk.toasts).toHaveCount(0);

  await desk.submitLogin();
  await expect(page).toHaveURL('/orders');
});

test('a phone number already taken is shown at its field', async ({ desk, page }) => {
  await page.goto('/register');
  await desk.submitRegistration('Second Clerk', '555-0100', 'long-enough');

  const phone = desk.main.getByLabel('Phone number');
  await expect(phone).toHaveAccessibleDescription('This phone number is already taken.');
  await expect(phone).toHaveAttribute('aria-invalid', 'true');

  await desk.submitRegistration('Second Clerk', '5550111', 'short');
  await expect(desk.main.getByRole('alert')).toHaveText('A password has at least 8 characters.');
  await expect(desk.main.getByLabel('Password')).toHaveAttribute('aria-invalid', 'true');
  await expect(phone).toHaveAttribute('aria-invalid', 'false');
});

test('a new account signs out and in again @wire', async ({ desk, page, context }) => {
  const password = 'a+b &c=%20é';
  await page.goto('/register');
  await desk.submitRegistration('Zoë & <b>Co</b>', '+1 555 0111', password);
  await expect(page.getByRole('banner')).toContainText('Zoë & <b>Co</b>');
  await desk.settled();

  await desk.button('Sign out').click();
  await expect(page).toHaveURL('/login');
  expect(await desk.accessToken()).toBeUndefined();
  expect(await context.cookies()).toEqual([]);

  await page.goto('/orders/1007');
  await desk.submitLogin(password, '+1 555 0111');
  await expect(desk.heading('Order #1007')).toBeVisible();
});

test('a sign-out takes the other tabs to the login page', async ({ desk, context }) => {
  await desk.openSignedIn('/products');
  const other = new Desk(await context.newPage());
  await other.page.goto('/overview');
  await other.settled();
  await desk.button('Sign out').click();

  await expect(other.page).toHaveURL('/login?returnUrl=%2Foverview');
  await expect(other.toasts).toHaveCount(0);
});

test('a return address on another site is not followed', async ({ desk, page, server }) => {
  const elsewhere = server.url.replace('127.0.0.1', 'localhost');
  await page.goto(`/login?returnUrl=${encodeURIComponent(`${elsewhere}/products`)}`);
  await desk.submitLogin();

  await expect(page).toHaveURL('/orders');
});

test('the inspector and the log show each call and no secret @wire', async ({
  desk,
  page,
  context,
  server,
}) => {
  const currentSecrets = async () => [
    (await desk.accessToken()) ?? '',
    ...(await context.cookies()).map(({ value }) => value),
  ];
  const printed: string[] = [];
  page.on('console', (message) => printed.push(message.text()));

  await page.goto('/login');
  await desk.submitLogin('mistyped-password');
  await desk.inspector.expectOutcomes('POST /api/auth/login', ['code 0']);
  await desk.submitLogin();
  await expect(desk.orders).toHaveCount(10);
  const secrets = ['mistyped-password', DEMO_ACCOUNT.password, ...(await currentSecrets())];
  server.expireAccessTokens();
  await desk.button('Reload').click();
  await desk.inspector.expectOutcomes('GET /api/orders', ['200', '200']);
  secrets.push(...(await currentSecrets()));

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await desk.inspector.open();
  const inspected: string[] = [];
  for (const call of await desk.inspector.calls.all()) {
    await call.click();
    await desk.inspector.button('Copy as curl').click();
    await expect(desk.inspector.details.getByRole('status')).toContainText('Copied');
    inspected.push((await desk.inspector.details.textContent()) ?? '');
    inspected.push(await page.evaluate(() => navigator.clipboard.readText()));
  }
  const text = inspected.join('\n');
  expect(text).toContain('curl --globoff');
  expect(printed.join('\n')).toContain('/api/auth/login');
  for (const shown of ['AuthApi.login', 'AuthApi.refresh', 'password', 'accessToken', '5550100']) {
    expect(text).toContain(shown);
  }
  expect(text).toMatch(/authorization/i);
  expect(new Set(secrets).size).toBe(6);
  for (const secret of secrets) expect(text + printed.join()).not.toContain(secret);

  await desk.button('Clear').click();
  await expect(desk.inspector.calls).toHaveCount(0);
});
