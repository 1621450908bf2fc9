import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { type FormControl, ReactiveFormsModule } from '@angular/forms';

/** A required input with its label, and under it a hint or the server's objection. */
@Component({
  selector: 'app-text-field',
  imports: [ReactiveFormsModule],
  host: { class: 'field' },
  template: `
    <label [for]="key()">{{ label() }}</label>
    <input
      class="input"
      required
      [id]="key()"
      [type]="type()"
      [autocomplete]="autocomplete()"
      [formControl]="control()"
      [attr.aria-invalid]="!!error()"
      [attr.aria-describedby]="error() || hint() ? key() + '-note' : null"
    />
    @if (error()) {
      <p class="error" role="alert" [id]="key() + '-note'">{{ error() }}</p>
    } @else if (hint()) {
      <p class="muted small" [id]="key() + '-note'">{{ hint() }}</p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TextField {
  readonly key = input.required<string>();
  readonly label = input.required<string>();
  readonly control = input.required<FormControl<string>>();
  readonly autocomplete = input.required<string>();
  readonly type = input('text');
  readonly hint = input('');
  readonly error = input<string>();
}
