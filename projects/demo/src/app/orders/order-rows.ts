import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { ApiCache } from 'ngx-retrofit';
import { MoneyPipe } from '../ui/money';
import type { Order } from './order';
import { OrderChanges } from './order-changes';
import { OrderDetails } from './order-details';
import { StatusBadge } from './status-badge';

@Component({
  selector: 'app-order-rows',
  imports: [DatePipe, MoneyPipe, RouterLink, StatusBadge],
  template: `
    <ul class="rows">
      @for (order of orders(); track order.id) {
        <li>
          <a
            [routerLink]="['/orders', order.id]"
            (pointerenter)="cache.prefetch(details.read(order.id))"
          >
            <strong>{{ order.customerName }}</strong>
            <span class="when muted small">
              #{{ order.id }} ·
              {{ changes.isSaving(order.id) ? 'Saving…' : (order.placedAt | date) }}
            </span>
            <app-status-badge [status]="order.status" />
            <span class="amount">{{ order.total | money }}</span>
          </a>
        </li>
      }
    </ul>
  `,
  styles: `
    :host {
      display: block;
      container-type: inline-size;
    }

    a {
      display: grid;
      grid-template: 'name status amount' 'when status amount' / 1fr auto 6.5rem;
      align-items: center;
      column-gap: 0.75rem;
      margin-inline: -0.5rem;
      padding: 0.5rem;
      border-radius: 8px;
      color: inherit;
      text-decoration: none;
    }

    a:hover {
      background: var(--page);
    }

    strong {
      font-weight: 600;
    }

    .when {
      grid-area: when;
    }

    app-status-badge {
      grid-area: status;
      justify-self: end;
    }

    .amount {
      grid-area: amount;
      justify-self: end;
    }

    @container (max-width: 28rem) {
      a {
        grid-template: 'name amount' 'when status' / 1fr auto;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderRows {
  protected readonly cache = inject(ApiCache);
  protected readonly changes = inject(OrderChanges);
  protected readonly details = inject(OrderDetails);

  readonly orders = input.required<readonly Order[]>();
}
