import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, DestroyRef, inject, resource } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { Router, RouterLink } from '@angular/router';
import { createAction, liveState } from 'ngx-retrofit';
import { setServerErrors } from 'ngx-retrofit/forms';
import { forkJoin, map } from 'rxjs';
import { CatalogApi } from '../catalog/catalog.api';
import { ErrorTextPipe } from '../ui/error-text';
import { Failure } from '../ui/failure';
import { FormFailure } from '../ui/form-failure';
import { LabelledField, LabelledInput } from '../ui/labelled-field';
import { MoneyPipe } from '../ui/money';
import { Skeleton } from '../ui/skeleton';
import { OrderApi } from './order.api';

@Component({
  selector: 'app-new-order-page',
  imports: [
    AsyncPipe,
    ErrorTextPipe,
    Failure,
    FormFailure,
    LabelledField,
    LabelledInput,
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
  private readonly lifetime = inject(DestroyRef);

  /** The form has the shape of the request, so the server's messages find their controls. */
  protected readonly line = this.builder.group({ productId: 1, quantity: 5 });
  protected readonly form = this.builder.group({
    customerId: 1,
    lines: this.builder.array([this.line]),
    note: '',
  });

  protected readonly choices$ = forkJoin({
    customers: this.catalogApi.customers(),
    products: this.catalogApi.products(),
  }).pipe(liveState());

  /** A change to the line aborts the quote under way, through the resource's `AbortSignal`. */
  protected readonly quote = resource({
    params: toSignal(this.line.valueChanges.pipe(map(() => this.line.getRawValue())), {
      initialValue: this.line.getRawValue(),
    }),
    loader: ({ params, abortSignal }) => this.orderApi.quote(params, abortSignal),
  });

  protected readonly place = createAction(() => this.orderApi.create(this.form.getRawValue()));

  protected async submit(): Promise<void> {
    const result = await this.place.run();
    if (!result.ok) setServerErrors(this.form, result.error);
    // An action outlives its page. Whoever has gone elsewhere is not pulled back.
    else if (!this.lifetime.destroyed) await this.router.navigate(['/orders', result.value.id]);
  }
}
