import { Injectable, inject } from '@angular/core';
import { type ApiError, createAction } from 'ngx-retrofit';
import { errorText } from '../ui/error-text';
import { Toasts } from '../ui/toasts';
import type { Order, OrderChange } from './order';
import { OrderApi } from './order.api';

/** One action for the whole app, so that a change under way shows on every page. */
@Injectable({ providedIn: 'root' })
export class OrderChanges {
  private readonly orderApi = inject(OrderApi);
  private readonly toasts = inject(Toasts);

  /** Each order has its own queue, so the server ends up with the last click and no other waits. */
  readonly save = createAction(
    ({ id, ...fields }: OrderChange) => this.orderApi.change(id, fields),
    { key: ({ id }) => id, overlap: 'queue', offline: 'wait' },
  );

  isSaving(id: string): boolean {
    return this.save.stateOf(id).status === 'loading';
  }

  /** For a failure that no form is there to show. A rollback alone is easily missed. */
  announceFailure(id: string, error: ApiError): void {
    this.toasts.show(`Order #${id} was not saved. ${errorText(error)}`);
  }
}

/** The order as it will be. Its amounts are the server's to work out, and follow with its answer. */
export function changed(order: Order, change: OrderChange): Order {
  if (order.id !== change.id) return order;
  const lines = order.lines.map((line, index) => ({ ...line, ...change.lines?.[index] }));
  return { ...order, ...change, lines };
}

export function allChanged(orders: readonly Order[], change: OrderChange): Order[] {
  return orders.map((order) => changed(order, change));
}
