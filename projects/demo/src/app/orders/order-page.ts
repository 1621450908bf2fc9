import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input, linkedSignal } from '@angular/core';
import { createAction, liveResource, saveFile } from 'ngx-retrofit';
import { tap } from 'rxjs';
import { Failure } from '../ui/failure';
import { MoneyPipe } from '../ui/money';
import { Skeleton } from '../ui/skeleton';
import { OrderChanges, allChanged, changed } from './order-changes';
import { OrderDetails } from './order-details';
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
  private readonly orderDetails = inject(OrderDetails);
  protected readonly changes = inject(OrderChanges);

  /** From the route. */
  readonly id = input.required<string>();

  protected readonly details = liveResource(() => this.orderDetails.read(this.id()), {
    // For the history, which a change to another order can alter.
    tags: ['orders'],
    previews: [
      this.changes.save.preview(({ order, customer, history }, change) => ({
        order: changed(order, change),
        customer,
        history: allChanged(history, change),
      })),
    ],
  });

  protected readonly editing = linkedSignal({ source: this.id, computation: () => false });

  protected readonly invoice = createAction(() =>
    this.orderApi.invoice(this.id()).pipe(tap(saveFile)),
  );
}
