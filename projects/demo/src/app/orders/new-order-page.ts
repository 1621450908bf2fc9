import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, resource } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { Router, RouterLink } from '@angular/router';
import { forkJoin, map, tap } from 'rxjs';
import { CatalogApi } from '../catalog/catalog.api';
import { action, load } from '../ui/call-triggers';
import { ErrorTextPipe } from '../ui/error-text';
import { Failure } from '../ui/failure';
import { MoneyPipe } from '../ui/money';
import { Skeleton } from '../ui/skeleton';
import { OrderApi } from './order.api';

@Component({
  selector: 'app-new-order-page',
  imports: [
    AsyncPipe,
    ErrorTextPipe,
    Failure,
    MoneyPipe,
    ReactiveFormsModule,
    RouterLink,
    Skeleton,
  ],
  host: { class: 'page' },
  templateUrl: './new-order-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewOrderPage {
  private readonly orderApi = inject(OrderApi);
  private readonly catalogApi = inject(CatalogApi);
  private readonly router = inject(Router);
  private readonly builder = inject(NonNullableFormBuilder);

  private readonly line = this.builder.group({ productId: 1, quantity: 5 });
  protected readonly form = this.builder.group({ customerId: 1, line: this.line, note: '' });

  protected readonly choices = load(
    forkJoin({ customers: this.catalogApi.customers(), products: this.catalogApi.products() }),
  );

  /** A change to the line aborts the quote under way, through the resource's `AbortSignal`. */
  protected readonly quote = resource({
    params: toSignal(this.line.valueChanges.pipe(map(() => this.line.getRawValue())), {
      initialValue: this.line.getRawValue(),
    }),
    loader: ({ params, abortSignal }) => this.orderApi.quote(params, abortSignal),
  });

  protected readonly place = action(() => {
    const { customerId, line, note } = this.form.getRawValue();
    return this.orderApi
      .create({ customerId, lines: [line], note })
      .pipe(tap((order) => void this.router.navigate(['/orders', order.id])));
  });
}
