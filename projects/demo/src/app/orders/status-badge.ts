import { TitleCasePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Order } from './order';

@Component({
  selector: 'app-status-badge',
  imports: [TitleCasePipe],
  template: `<span [class]="status()">{{ status() | titlecase }}</span>`,
  styles: `
    span {
      padding: 0.15rem 0.6rem;
      border-radius: 1rem;
      background: var(--sunken);
      color: var(--muted);
      font-size: 0.8rem;
      font-weight: 600;
      white-space: nowrap;
    }

    .new {
      background: var(--accent-soft);
      color: var(--accent);
    }

    .packed {
      background: var(--warning-soft);
      color: var(--warning);
    }

    .shipped {
      background: var(--info-soft);
      color: var(--info);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StatusBadge {
  readonly status = input.required<Order['status']>();
}
