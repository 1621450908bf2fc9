import { CallContext } from '../call';
import { Client } from '../client';
import { CallStep } from '../listener';

export function tellStep(client: Client, call: CallContext, step: CallStep): void {
  client.tell((listener) => listener.stepped?.(call, step));
}

/** Says in words what a policy is doing with a call. */
export function noteStep(client: Client, call: CallContext, text: string): void {
  tellStep(client, call, { type: 'note', text });
}
