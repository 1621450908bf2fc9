import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Toasts } from './toasts';

@Component({
  selector: 'app-toast-stack',
  template: `
    <section aria-label="Notifications">
      @for (toast of toasts.shown(); track toast) {
        <div class="toast">
          <p role="alert">{{ toast.text }}</p>
          <button type="button" class="button small plain" (click)="toasts.dismiss(toast)">
            Dismiss
          </button>
        </div>
      }
    </section>
  `,
  styles: `
    :host {
      position: fixed;
      z-index: 1;
      /* At the top, where the open inspector does not cover it. */
      top: 3.75rem;
      left: 1rem;
      width: min(27rem, 100vw - 2rem);
    }

    @media (max-width: 40rem) {
      :host {
        top: 6.25rem;
      }
    }

    .toast {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 0.5rem;
      margin-top: 0.5rem;
      padding: 0.75rem 0.5rem 0.75rem 1rem;
      border: 1px solid var(--danger);
      border-radius: var(--radius);
      background: var(--danger-soft);
      box-shadow: 0 8px 24px rgb(0 0 0 / 0.2);
    }

    button {
      color: inherit;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ToastStack {
  protected readonly toasts = inject(Toasts);
}
