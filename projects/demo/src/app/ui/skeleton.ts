import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

/** Grey bars that hold the place of what is loading. */
@Component({
  selector: 'app-skeleton',
  host: { role: 'status' },
  template: `
    <span class="visually-hidden">Loading…</span>
    @for (row of bars(); track row) {
      <div></div>
    }
  `,
  styles: `
    :host {
      position: relative;
      display: grid;
      gap: 0.75rem;
    }

    div {
      height: 2.25rem;
      border-radius: 8px;
      background: var(--sunken);
      animation: pulse 0.8s ease-in-out infinite alternate;
    }

    @keyframes pulse {
      to {
        opacity: 0.45;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Skeleton {
  readonly rows = input(4);
  protected readonly bars = computed(() => [...Array(this.rows()).keys()]);
}
