import { TitleCasePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { type Order, STATUSES } from './order';
import { OrderChanges } from './order-changes';

/** It keeps no state: the preview moves the mark at once, and moves it back on a failure. */
@Component({
  selector: 'app-status-picker',
  imports: [TitleCasePipe],
  host: { role: 'group', 'aria-label': 'Status' },
  template: `
    @for (status of statuses; track status) {
      <button type="button" [attr.aria-pressed]="status === order().status" (click)="pick(status)">
        {{ status | titlecase }}
      </button>
    }
  `,
  styleUrl: './status-picker.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StatusPicker {
  private readonly changes = inject(OrderChanges);

  readonly order = input.required<Order>();

  protected readonly statuses = STATUSES;

  protected async pick(status: Order['status']): Promise<void> {
    const { id } = this.order();
    const result = await this.changes.save.run({ id, status });
    if (!result.ok) this.changes.announceFailure(id, result.error);
  }
}
