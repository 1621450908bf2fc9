import type { Download } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Desk } from './support/desk';
import { expect, test } from './support/fixtures';

const UPLOADS = /\/files$/;
const MEGABYTE = 1024 * 1024;

async function download(desk: Desk, button: string): Promise<{ name: string; content: Buffer }> {
  const started: Promise<Download> = desk.page.waitForEvent('download');
  await desk.button(button).click();
  const file = await started;
  return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
}

test('a file is uploaded, and downloaded unchanged @wire', async ({ desk }) => {
  const name = 'Lieferschein für Café.bin';
  const content = randomBytes(300_000);
  await desk.openSignedIn('/orders/1001');
  await desk.attach(name, content);

  const saved = await download(desk, `Download ${name}`);
  expect(saved.name).toBe(name);
  expect(saved.content.equals(content)).toBe(true);
  await expect(desk.main.getByRole('progressbar')).toBeHidden();
});

test('an upload shows its progress, and can be cancelled @wire', async ({
  desk,
  page,
  server,
  backend,
}) => {
  await desk.openSignedIn('/orders/1001');
  await desk.settled();
  const network = await page.context().newCDPSession(page);
  await network.send('Network.enable');
  const throttle = (uploadThroughput: number) =>
    network.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  // At this rate the file would take over two minutes, so it is under way for the whole test.
  await throttle(8 * 1024);
  await desk.attach('large.bin', Buffer.alloc(MEGABYTE));

  const bar = desk.main.getByRole('progressbar', { name: 'Upload' });
  const position = () => bar.evaluate((element: HTMLProgressElement) => element.position);
  await expect.poll(() => server.states(UPLOADS)).toEqual(['open']);
  if (backend === 'xhr') {
    await expect.poll(position).toBeGreaterThan(0);
    await expect.poll(position).toBeGreaterThan(await position());
    expect(await position()).toBeLessThan(1);
  } else {
    expect(await position(), 'fetch reports none, so the bar is indeterminate').toBe(-1);
  }

  await desk.button('Cancel upload').click();
  await expect(bar).toBeHidden();
  await expect.poll(() => server.states(UPLOADS)).toEqual(['aborted']);

  await throttle(-1);
  await desk.attach('small.txt', Buffer.from('small'));
  await expect(desk.button('Download small.txt')).toBeVisible();
  await page.reload();
  await expect(desk.main.locator('app-order-files').getByRole('listitem')).toHaveText([/small/]);
});

test("a file that is too large gets the server's reason", async ({ desk }) => {
  await desk.openSignedIn('/orders/1001');
  await desk.button('Attach a file').waitFor();
  await desk.main.locator('input[type=file]').evaluate((picker: HTMLInputElement, size) => {
    const chosen = new DataTransfer();
    chosen.items.add(new File([new Uint8Array(size)], 'huge.bin'));
    picker.files = chosen.files;
    picker.dispatchEvent(new Event('change'));
  }, 26 * MEGABYTE);

  await expect(desk.main.getByRole('alert')).toHaveText('The file is larger than 25 MB.');
});

test('a download whose token expired saves the invoice, not the refusal @wire', async ({
  desk,
  server,
}) => {
  await desk.openSignedIn('/orders/1001');
  await desk.settled();
  server.expireAccessTokens();

  const { name, content } = await download(desk, 'Download invoice');
  expect(name).toBe('invoice-1001.txt');
  expect(content.toString()).toMatch(
    /^Invoice for order #1001\nHarbor Light Café.*Total +\$48.00/s,
  );
  expect(server.seen('/api/orders/1001/invoice')).toHaveLength(2);
});
