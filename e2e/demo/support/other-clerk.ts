import { DEMO_ACCOUNT } from '../../../projects/demo-server/src/store/accounts';
import { COMMON_PARAMS } from './desk';

const QUERY = new URLSearchParams(COMMON_PARAMS);

/** Signs in outside the browser, and changes an order's status from there. */
export async function changeElsewhere(
  { url }: { url: string },
  orderId: string,
  status: string,
): Promise<void> {
  const body = new URLSearchParams(DEMO_ACCOUNT);
  const login = await fetch(`${url}/api/auth/login?${QUERY}`, { method: 'POST', body });
  const { accessToken } = (await login.json()).data;
  await fetch(`${url}/api/orders/${orderId}?${QUERY}`, {
    method: 'PATCH',
    headers: { authorization: `Bearer ${accessToken}`, 'content-type': 'application/json' },
    body: JSON.stringify({ status }),
  });
}
