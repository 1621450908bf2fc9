import { Injectable, inject } from '@angular/core';
import { type Observable, forkJoin, of, switchMap } from 'rxjs';
import { CatalogApi, type Customer } from '../catalog/catalog.api';
import type { Order } from './order';
import { OrderApi } from './order.api';

/** What an order's page shows, and so what a row reads ahead. */
@Injectable({ providedIn: 'root' })
export class OrderDetails {
  private readonly orderApi = inject(OrderApi);
  private readonly catalogApi = inject(CatalogApi);

  /** One call after another: the order names its customer. Then two calls run side by side. */
  read(id: string): Observable<{ order: Order; customer: Customer; history: Order[] }> {
    return this.orderApi.get(id).pipe(
      switchMap((order) =>
        forkJoin({
          order: of(order),
          customer: this.catalogApi.customer(order.customerId),
          history: this.orderApi.ofCustomer(order.customerId),
        }),
      ),
    );
  }
}
