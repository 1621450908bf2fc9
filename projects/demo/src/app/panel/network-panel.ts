import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { toState } from 'ngx-retrofit';
import { type Observable, Subject, concatMap, forkJoin, map, tap } from 'rxjs';
import { Account } from '../account/account';
import { OrderApi } from '../orders/order.api';
import { action } from '../ui/call-triggers';
import { ErrorTextPipe } from '../ui/error-text';
import { Failure } from '../ui/failure';
import { CallLog } from './call-log';
import { ControlsApi, type Switches } from './controls.api';
import { switchBackend, usesFetch } from './http-backend';
import { LogRow } from './log-row';

interface Fault {
  key: keyof Switches;
  label: string;
  hint: string;
}

const FAULTS: Fault[] = [
  { key: 'slow', label: 'Slow network', hint: '2 s for each answer' },
  { key: 'unavailable', label: '503 errors', hint: 'two attempts in three' },
  { key: 'dropped', label: 'Dropped connections', hint: 'every attempt' },
  { key: 'stalled', label: 'No answer', hint: 'times out after 10 s' },
  { key: 'revoked', label: 'Revoked refresh token', hint: 'refresh is refused' },
];

@Component({
  selector: 'app-network-panel',
  imports: [AsyncPipe, ErrorTextPipe, Failure, LogRow],
  templateUrl: './network-panel.html',
  styleUrl: './network-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NetworkPanel {
  private readonly controlsApi = inject(ControlsApi);
  private readonly orderApi = inject(OrderApi);
  private readonly commands = new Subject<Observable<string>>();

  protected readonly account = inject(Account);
  protected readonly log = inject(CallLog);
  protected readonly faults = FAULTS;
  protected readonly usesFetch = usesFetch();
  protected readonly switchBackend = switchBackend;

  protected readonly switches = rxResource({ stream: () => this.controlsApi.switches() });

  /** Commands reach the server in the order of the clicks. */
  protected readonly notice$ = this.commands.pipe(concatMap((command) => command.pipe(toState())));

  /** More calls than the queue lets through at once. */
  protected readonly burst = action(() =>
    forkJoin(Array.from({ length: 8 }, (_, index) => this.orderApi.get(String(1001 + index)))),
  );

  protected flip({ key, label }: Fault, current: Switches): void {
    const next = { ...current, [key]: !current[key] };
    this.switches.set(next);
    this.send(
      this.controlsApi.setSwitches(next).pipe(tap({ error: () => this.switches.reload() })),
      `${label}: ${next[key] ? 'on' : 'off'}.`,
    );
  }

  protected endSession(): void {
    this.send(this.controlsApi.endSession(), 'The server ended the session.');
  }

  protected expireAccessToken(): void {
    this.send(this.controlsApi.expireAccessToken(), 'The server expired the access token.');
  }

  private send(command: Observable<unknown>, notice: string): void {
    this.commands.next(command.pipe(map(() => notice)));
  }
}
