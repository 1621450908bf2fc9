import { Client } from '../chain/client';

/** The names that the app has said are secret, besides the usual ones. */
export function secretNamesOf(client: Client): string[] {
  return client.shared(secretNamesOf, () => []);
}
