import { ENDPOINT, errorAt, Place } from '../../request/endpoint';
import { Client } from '../client';

/** Warns once for each endpoint and topic. */
export function warnOnce(client: Client, place: Place, topic: string, message: string): void {
  const warned = client.shared(warnOnce, () => new Set<string>());
  const key = JSON.stringify([topic, place.context.get(ENDPOINT) ?? errorAt(place, '').url]);
  if (!warned.has(key)) console.warn(`ngx-retrofit: ${message}`);
  warned.add(key);
}

/** Warns of a problem once for each endpoint, and names that. */
export function warnAt(client: Client, place: Place, problem: string): void {
  warnOnce(client, place, problem, errorAt(place, problem).message!);
}
