import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { type CallResult, createAction, liveResource } from 'ngx-retrofit';
import { forkJoin } from 'rxjs';
import { Account } from '../account/account';
import { OrderApi } from '../orders/order.api';
import { errorText } from '../ui/error-text';
import { Failure } from '../ui/failure';
import { ControlsApi, type Switches } from './controls.api';
import { switchBackend, usesFetch } from './http-backend';

interface Fault {
  key: keyof Switches;
  label: string;
  hint: string;
}

/** Only what the inspector cannot do: it fails every attempt alike, and sends none of them. */
const FAULTS: Fault[] = [
  { key: 'unavailable', label: '503 errors', hint: 'two attempts in three' },
  { key: 'dropped', label: 'Dropped connections', hint: 'in mid-body' },
];

@Component({
  selector: 'app-network-panel',
  imports: [Failure],
  templateUrl: './network-panel.html',
  styleUrl: './network-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NetworkPanel {
  private readonly controlsApi = inject(ControlsApi);
  private readonly orderApi = inject(OrderApi);

  protected readonly account = inject(Account);
  protected readonly faults = FAULTS;
  protected readonly usesFetch = usesFetch();
  protected readonly switchBackend = switchBackend;

  protected readonly notice = signal('');

  private readonly end = createAction(() => this.controlsApi.endSession(), { overlap: 'queue' });
  private readonly setSwitches = createAction(
    (switches: Switches) => this.controlsApi.setSwitches(switches),
    { overlap: 'queue' },
  );

  protected readonly switches = liveResource(() => this.controlsApi.switches(), {
    previews: [this.setSwitches.preview((_old, next) => next)],
  });

  /** More calls than the queue lets through at once. */
  protected readonly burst = createAction(() =>
    forkJoin(Array.from({ length: 8 }, (_, index) => this.orderApi.get(String(1001 + index)))),
  );

  protected flip({ key, label }: Fault, current: Switches): void {
    const next = { ...current, [key]: !current[key] };
    void this.report(this.setSwitches.run(next), `${label}: ${next[key] ? 'on' : 'off'}.`);
  }

  protected endSession(): void {
    void this.report(this.end.run(), 'The server ended the session.');
  }

  private async report(run: Promise<CallResult<unknown>>, success: string): Promise<void> {
    this.notice.set('');
    const result = await run;
    this.notice.set(result.ok ? success : errorText(result.error));
  }
}
