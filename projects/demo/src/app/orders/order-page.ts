import { AsyncPipe, DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { forkJoin, of, switchMap, tap } from 'rxjs';
import { CatalogApi } from '../catalog/catalog.api';
import { action, load } from '../ui/call-triggers';
import { Failure } from '../ui/failure';
import { MoneyPipe } from '../ui/money';
import { saveFile } from '../ui/save-file';
import { Skeleton } from '../ui/skeleton';
import { OrderFiles } from './order-files';
import { OrderRows } from './order-rows';
import { OrderApi } from './order.api';
import { StatusBadge } from './status-badge';

@Component({
  selector: 'app-order-page',
  imports: [AsyncPipe, DatePipe, Failure, MoneyPipe, OrderFiles, OrderRows, Skeleton, StatusBadge],
  host: { class: 'page' },
  templateUrl: './order-page.html',
  styleUrl: './order-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderPage {
  private readonly orderApi = inject(OrderApi);
  private readonly catalogApi = inject(CatalogApi);

  /** From the route. */
  readonly id = input.required<string>();

  /** One call after another: the order names its customer. Then two calls run side by side. */
  protected readonly details = computed(() =>
    load(
      this.orderApi.get(this.id()).pipe(
        switchMap((order) =>
          forkJoin({
            order: of(order),
            customer: this.catalogApi.customer(order.customerId),
            history: this.orderApi.ofCustomer(order.customerId),
          }),
        ),
      ),
    ),
  );

  protected readonly invoice = action((id: string) =>
    this.orderApi.invoice(id).pipe(tap((content) => saveFile(content, `invoice-${id}.txt`))),
  );
}
