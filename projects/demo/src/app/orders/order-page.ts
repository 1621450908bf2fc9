import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input, linkedSignal } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { createAction, live, saveFile } from 'ngx-retrofit';
import { forkJoin, of, switchMap, tap } from 'rxjs';
import { CatalogApi } from '../catalog/catalog.api';
import { Failure } from '../ui/failure';
import { MoneyPipe } from '../ui/money';
import { Skeleton } from '../ui/skeleton';
import { OrderChanges, allChanged, changed } from './order-changes';
import { OrderEditor } from './order-editor';
import { OrderFiles } from './order-files';
import { OrderRows } from './order-rows';
import { OrderSummary } from './order-summary';
import { OrderApi } from './order.api';
import { StatusPicker } from './status-picker';

@Component({
  selector: 'app-order-page',
  imports: [
    DatePipe,
    Failure,
    MoneyPipe,
    OrderEditor,
    OrderFiles,
    OrderRows,
    OrderSummary,
    Skeleton,
    StatusPicker,
  ],
  host: { class: 'page' },
  templateUrl: './order-page.html',
  styleUrl: './order-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderPage {
  private readonly orderApi = inject(OrderApi);
  private readonly catalogApi = inject(CatalogApi);
  private readonly changes = inject(OrderChanges);

  /** From the route. */
  readonly id = input.required<string>();

  /** One call after another: the order names its customer. Then two calls run side by side. */
  protected readonly details = rxResource({
    params: this.id,
    stream: ({ params: id }) =>
      this.orderApi.get(id).pipe(
        switchMap((order) =>
          forkJoin({
            order: of(order),
            customer: this.catalogApi.customer(order.customerId),
            history: this.orderApi.ofCustomer(order.customerId),
          }),
        ),
        // The tag is for the history, which a change to another order can alter.
        live({ tags: ['orders'] }),
        this.changes.save.preview(({ order, customer, history }, change) => ({
          order: changed(order, change),
          customer,
          history: allChanged(history, change),
        })),
      ),
  });

  protected readonly editing = linkedSignal({ source: this.id, computation: () => false });

  protected readonly invoice = createAction(() =>
    this.orderApi.invoice(this.id()).pipe(tap(saveFile)),
  );
}
