import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { ErrorTextPipe } from './error-text';

/** Stands where a call's data would have been. */
@Component({
  selector: 'app-failure',
  imports: [ErrorTextPipe],
  host: { class: 'empty' },
  template: `
    <p class="error">{{ error() | errorText }}</p>
    <button type="button" class="button small" (click)="retry.emit()">Try again</button>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Failure {
  readonly error = input.required<unknown>();
  readonly retry = output();
}
