import { DEMO_ACCOUNT } from '../../projects/demo-server/src/store/accounts';
import { ACCESS_TOKEN_MS, REFRESH_TOKEN_MS } from '../../projects/demo-server/src/store/sessions';
import { COMMON_PARAMS } from './support/desk';
import { expect, test } from './support/fixtures';

const QUERY = new URLSearchParams(COMMON_PARAMS).toString();

interface Answer {
  status: number;
  code: string;
  message: string;
  token: string;
  cookie: string;
}

async function read(response: Response): Promise<Answer> {
  const { header, data } = await response.json();
  const cookie = response.headers.get('Set-Cookie')?.split(';')[0] ?? '';
  return { status: response.status, ...header, token: data?.accessToken, cookie };
}

function clientOf({ url }: { url: string }) {
  const send = async (path: string, init: RequestInit = {}) =>
    read(await fetch(`${url}/api/${path}${path.includes('?') ? '&' : '?'}${QUERY}`, init));
  return {
    send,
    login: () => send('auth/login', { method: 'POST', body: new URLSearchParams(DEMO_ACCOUNT) }),
    refresh: ({ cookie }: Answer) => send('auth/refresh', { method: 'POST', headers: { cookie } }),
    me: ({ token }: Answer) => send('auth/me', { headers: { authorization: `Bearer ${token}` } }),
  };
}

test('the health check needs nothing, and answers in the envelope', async ({ request }) => {
  expect(await (await request.get('/api/health')).json()).toEqual({
    header: { code: '1', message: 'OK' },
    data: { status: 'up' },
  });
});

test('a call that lacks a common param is refused', async ({ server }) => {
  expect(await read(await fetch(`${server.url}/api/orders?device_type=web`))).toMatchObject({
    status: 400,
    code: '5',
    message: 'The query lacks app_version.',
  });
});

test('tokens expire with time', async ({ server }) => {
  const client = clientOf(server);
  expect((await client.send('orders')).code).toBe('99');
  const session = await client.login();
  expect((await client.me(session)).code).toBe('1');

  server.advanceClock(ACCESS_TOKEN_MS);
  expect(await client.me(session)).toMatchObject({ status: 200, code: '99' });
  const renewed = await client.refresh(session);
  expect((await client.me(renewed)).code).toBe('1');

  server.advanceClock(REFRESH_TOKEN_MS);
  expect((await client.refresh(renewed)).code).toBe('98');
});

test('a refresh token works once, and its reuse ends that session alone', async ({ server }) => {
  const client = clientOf(server);
  const [first, bystander] = [await client.login(), await client.login()];
  const second = await client.refresh(first);
  expect(second.code).toBe('1');

  expect((await client.refresh(first)).code).toBe('98');
  expect((await client.me(second)).code).toBe('99');
  expect((await client.refresh(second)).code).toBe('98');
  expect((await client.me(bystander)).code).toBe('1');
});

test("one browser's switches leave the others alone", async ({ server, request }) => {
  const data = { unavailable: true, dropped: false };
  await request.put('/api/controls/switches', { data });

  expect((await request.get(`/api/products?${QUERY}`)).status()).toBe(503);
  expect((await clientOf(server).send('products')).status).toBe(200);
});

test('bad input gets a message that names the cause', async ({ server }) => {
  const client = clientOf(server);
  const authorization = `Bearer ${(await client.login()).token}`;
  const order = (lines: unknown[]) => JSON.stringify({ customerId: 1, lines });
  const cases: [path: string, body: string | undefined, message: string][] = [
    ['orders?page=0', undefined, 'The value of "page" is missing or not valid.'],
    ['orders/%E0', undefined, "The request cannot be read: Failed to decode param '%E0'."],
    ['orders/1001/files/7', undefined, 'There is no file "7".'],
    ['nowhere', undefined, 'There is no route GET /api/nowhere.'],
    ['orders', '{"password":"x', 'The request cannot be read: the body is not valid JSON.'],
    ['orders', order([]), 'An order needs at least one line.'],
    ['orders', order([{ productId: 77, quantity: 1 }]), 'There is no product "77".'],
    ['orders/1001/files', '{}', 'The upload has no part named "file".'],
    ['auth/login', '{}', 'The value of "phone" is missing or not valid.'],
  ];

  for (const [path, body, message] of cases) {
    const headers = { authorization, 'content-type': 'application/json' };
    const answer = await client.send(path, { method: body ? 'POST' : 'GET', headers, body });
    expect.soft(answer.message, path).toBe(message);
  }
});
