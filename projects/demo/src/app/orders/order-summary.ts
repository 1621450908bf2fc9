import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  inject,
  input,
  signal,
} from '@angular/core';
import { createAction } from 'ngx-retrofit';
import { tap } from 'rxjs';
import { ErrorTextPipe } from '../ui/error-text';
import { OrderApi } from './order.api';

@Component({
  selector: 'app-order-summary',
  imports: [ErrorTextPipe],
  host: { class: 'stack' },
  template: `
    @let writing = write.pending();

    <div class="spread">
      <h2>Summary</h2>
      <!-- One button for both jobs, so that the keyboard's focus stays on it. -->
      <button type="button" class="button small" (click)="writing ? write.cancel() : write.run()">
        {{ writing ? 'Stop' : 'Summarise' }}
      </button>
    </div>
    <!-- While it is busy, a screen reader waits, and so does not read each word by itself. -->
    <p aria-live="polite" [attr.aria-busy]="writing" [class.muted]="!words().length">
      {{ words().join(' ') || 'The server writes it word by word.' }}
    </p>
    @if (write.error(); as error) {
      <p class="error" role="alert">{{ error | errorText }}</p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderSummary {
  private readonly orderApi = inject(OrderApi);

  readonly orderId = input.required<string>();

  /** Kept outside the action, so that what has come stays after a stop. */
  protected readonly words = signal<string[]>([]);

  protected readonly write = createAction(() => {
    this.words.set([]);
    return this.orderApi
      .summary(this.orderId())
      .pipe(tap(({ data }) => this.words.update((words) => [...words, data.word])));
  });

  constructor() {
    // An action outlives its component, but nobody would read the rest.
    inject(DestroyRef).onDestroy(() => this.write.cancel());
  }
}
