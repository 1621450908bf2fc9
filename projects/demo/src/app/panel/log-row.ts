import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { LogEntry } from 'ngx-retrofit';
import type { Attempt } from './call-log';

interface Verdict {
  label: string;
  tone: 'idle' | 'good' | 'warning' | 'bad';
}

/** The log shows the wire, where a refusal is a 200 with a failing code in its envelope. */
function verdictOf(outcome: LogEntry | undefined): Verdict {
  if (!outcome) return { label: 'pending', tone: 'idle' };
  if (outcome.phase === 'cancel') return { label: 'cancelled', tone: 'idle' };
  if (outcome.phase === 'failure')
    return { label: String(outcome.status || 'failed'), tone: 'bad' };
  // Not parsed, because the log cuts long bodies.
  const code = /^\{"header":\{"code":"(\d+)"/.exec(outcome.body ?? '')?.[1];
  return code && code !== '1'
    ? { label: `code ${code}`, tone: 'warning' }
    : { label: String(outcome.status), tone: 'good' };
}

@Component({
  selector: 'app-log-row',
  template: `
    @let request = attempt().request;
    @let outcome = attempt().outcome;
    <details>
      <summary>
        <span class="route">{{ request.method }} {{ path() }}</span>
        @if (outcome) {
          <span class="muted">{{ outcome.duration }} ms</span>
        }
        <span class="verdict" [class]="verdict().tone">{{ verdict().label }}</span>
      </summary>
      <pre>{{ request.text }}</pre>
      @if (outcome) {
        <pre>{{ outcome.text }}</pre>
      }
    </details>
  `,
  styleUrl: './log-row.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LogRow {
  readonly attempt = input.required<Attempt>();

  protected readonly path = computed(() => this.attempt().request.url.split('?')[0]);
  protected readonly verdict = computed(() => verdictOf(this.attempt().outcome));
}
