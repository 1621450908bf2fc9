import { httpResource } from '@angular/common/http';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Failure } from '../ui/failure';
import { MoneyPipe } from '../ui/money';
import { Skeleton } from '../ui/skeleton';
import type { Product } from './catalog.api';

@Component({
  selector: 'app-products-page',
  imports: [Failure, MoneyPipe, Skeleton],
  host: { class: 'page' },
  template: `
    <div>
      <h1>Products</h1>
      <p class="muted">Prices for one kilogram. From 20 kg, a line is 10% off.</p>
    </div>
    @if (products.hasValue()) {
      <ul class="columns">
        @for (product of products.value(); track product.id) {
          <li class="card">
            <div class="spread">
              <h2>{{ product.name }}</h2>
              <p class="amount">{{ product.price | money }}</p>
            </div>
            <p class="muted">{{ product.notes }}</p>
          </li>
        }
      </ul>
    } @else if (products.isLoading()) {
      <app-skeleton class="card" [rows]="6" />
    } @else {
      <app-failure class="card" [error]="products.error()" (retry)="products.reload()" />
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProductsPage {
  /** No service here: `retrofitInterceptor` adds the token and takes off the envelope. */
  protected readonly products = httpResource<Product[]>(() => '/api/products');
}
