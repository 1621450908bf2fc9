import { DEMO_ACCOUNT } from '../../../projects/demo-server/src/store/accounts';
import { COMMON_PARAMS } from './desk';

const QUERY = new URLSearchParams(COMMON_PARAMS);

interface Server {
  url: string;
}

export function changeElsewhere(server: Server, orderId: string, status: string): Promise<void> {
  return send(server, 'PATCH', `orders/${orderId}`, { status });
}

export function placeElsewhere(server: Server): Promise<void> {
  return send(server, 'POST', 'orders', { customerId: 1, lines: [{ productId: 1, quantity: 1 }] });
}

/** Signs in outside the browser, and writes from there. */
async function send({ url }: Server, method: string, path: string, data: object): Promise<void> {
  const body = new URLSearchParams(DEMO_ACCOUNT);
  const login = await fetch(`${url}/api/auth/login?${QUERY}`, { method: 'POST', body });
  const { accessToken } = (await login.json()).data;
  await fetch(`${url}/api/${path}?${QUERY}`, {
    method,
    headers: { authorization: `Bearer ${accessToken}`, 'content-type': 'application/json' },
    body: JSON.stringify(data),
  });
}
