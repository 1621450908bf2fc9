import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  inject,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
} from '@angular/core';
import { FormField, FormRoot, type ValidationError, form } from '@angular/forms/signals';
import type { ApiError } from 'ngx-retrofit';
import { serverErrors } from 'ngx-retrofit/forms';
import { FormFailure } from '../ui/form-failure';
import { LabelledField, LabelledInput } from '../ui/labelled-field';
import type { Order } from './order';
import { OrderChanges } from './order-changes';

@Component({
  selector: 'app-order-editor',
  imports: [FormFailure, FormField, FormRoot, LabelledField, LabelledInput],
  templateUrl: './order-editor.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderEditor {
  private readonly changes = inject(OrderChanges);
  private readonly lifetime = inject(DestroyRef);

  readonly order = input.required<Order>();
  readonly closed = output();

  /** Untracked, or a rollback or a change in another tab would wipe out what was typed. */
  private readonly draft = linkedSignal(() => {
    const { id, lines, note } = untracked(this.order);
    return { id, lines: lines.map(({ quantity }) => ({ quantity })), note };
  });

  protected readonly form = form(this.draft, { submission: { action: () => this.save() } });

  /** The action's own `error()` is shared, and may be about another order. */
  protected readonly failure = signal<ApiError | null>(null);

  private async save(): Promise<ValidationError.WithFieldTree[]> {
    this.failure.set(null);
    const change = this.draft();
    const result = await this.changes.save.run(change);
    if (this.lifetime.destroyed) {
      if (!result.ok) this.changes.announceFailure(change.id, result.error);
    } else if (result.ok) {
      this.closed.emit();
    } else {
      this.failure.set(result.error);
      return serverErrors(this.form, result.error);
    }
    return [];
  }
}
