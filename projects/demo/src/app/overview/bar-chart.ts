import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Figure } from './report.api';

@Component({
  selector: 'app-bar-chart',
  template: `
    <ul>
      @for (figure of figures(); track figure.label) {
        <li>
          <div class="spread">
            <span>{{ figure.label }}</span>
            <span class="amount">{{ format()(figure.value) }}</span>
          </div>
          <div class="bar" [style.background-size.%]="(100 * figure.value) / largest()"></div>
        </li>
      }
    </ul>
  `,
  styles: `
    ul {
      display: grid;
      gap: 0.75rem;
      font-size: 0.9rem;
    }

    .bar {
      height: 6px;
      margin-top: 0.4rem;
      border-radius: 3px;
      background: linear-gradient(var(--accent) 0 0) no-repeat var(--sunken);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BarChart {
  readonly figures = input.required<Figure[]>();
  readonly format = input.required<(value: number) => string>();

  protected readonly largest = computed(() =>
    Math.max(1, ...this.figures().map(({ value }) => value)),
  );
}
