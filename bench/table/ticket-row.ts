import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Recorder } from './recorder';
import { Ticket } from './ticket';

@Component({
  selector: 'app-ticket-row',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <b>{{ ticket().title }}</b>
    <span>{{ ticket().owner.name }}, {{ ticket().points }}</span>
    <span>{{ ticket().labels.join() }}{{ countDraw() }}</span>
  `,
})
export class TicketRow {
  readonly ticket = input.required<Ticket>();
  private readonly recorder = inject(Recorder);

  /** A production build runs a template once for each time that it draws it. */
  protected countDraw(): void {
    this.recorder.log.rowsDrawn++;
  }
}
