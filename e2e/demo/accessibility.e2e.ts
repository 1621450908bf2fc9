import { SCREENS, audit } from './support/audit';
import { expect, test } from './support/fixtures';

for (const [screen, viewport] of Object.entries(SCREENS)) {
  for (const colorScheme of ['light', 'dark'] as const) {
    test.describe(`${screen}, ${colorScheme}`, () => {
      test.use({ viewport, colorScheme });

      test('every page passes axe and fits the screen', async ({ desk, page, server }) => {
        test.slow();
        await page.goto('/register');
        await desk.submitRegistration('Second Clerk', '5550100', 'long-enough');
        await expect(desk.main.getByRole('alert')).toBeVisible();
        await audit(page, 'register, with an error');
        const [red] = await page.evaluate(
          () => getComputedStyle(document.body).backgroundColor.match(/\d+/) ?? [],
        );
        expect(Number(red) > 127 ? 'light' : 'dark').toBe(colorScheme);

        await desk.goTo('Sign in');
        await expect(desk.heading('Sign in')).toBeVisible();
        await desk.submitLogin('not-the-password');
        await expect(desk.main.getByRole('alert')).toBeVisible();
        await audit(page, 'login, with an error');

        const release = server.hold(/^\/api\/orders$/);
        await desk.submitLogin();
        await expect(desk.skeletons).toBeVisible();
        await audit(page, 'orders, loading');
        release();
        await desk.settled();
        await audit(page, 'orders');

        await desk.orders.first().click();
        await desk.attach(`${'long-name-'.repeat(9)}.txt`, Buffer.from('note'));
        await expect(desk.main.getByRole('button', { name: 'Download long' })).toBeVisible();
        await desk.button('Summarise').click();
        await expect(desk.summary).toContainText('ordered');
        await audit(page, 'one order, with a file and a summary');

        await desk.button('Edit').click();
        await desk.main.getByRole('spinbutton').first().fill('121');
        await desk.button('Save').click();
        await expect(desk.main.getByRole('alert')).toBeVisible();
        await audit(page, 'the editor, with an error');

        await desk.goTo('Orders');
        await desk.main.getByRole('searchbox').fill('no such customer');
        await expect(desk.heading('No orders found')).toBeVisible();
        await audit(page, 'orders, empty');

        await desk.goTo('New order');
        await desk.main.getByLabel('Quantity').fill('121');
        await desk.button('Place order').click();
        await expect(desk.main.getByRole('alert')).toBeVisible();
        await audit(page, 'a new order, with an error');

        for (const link of ['Overview', 'Products', 'Stock']) {
          await desk.goTo(link);
          await expect(desk.heading(link)).toBeVisible();
          await desk.settled();
          await audit(page, link);
        }

        await page.goto('/orders/9999');
        await expect(desk.toasts).toHaveCount(1);
        await audit(page, 'a failure and its toast');
      });
    });
  }
}
