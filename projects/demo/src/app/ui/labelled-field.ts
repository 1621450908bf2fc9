import { ChangeDetectionStrategy, Component, Directive, inject, input } from '@angular/core';

let fieldCount = 0;

/** A control with its label, and under it a hint or the server's objection. */
@Component({
  selector: 'app-field',
  host: { class: 'field' },
  template: `
    <label [for]="controlId">{{ label() }}</label>
    <ng-content />
    @if (error()) {
      <p class="error" role="alert" [id]="noteId">{{ error() }}</p>
    } @else if (hint()) {
      <p class="muted small" [id]="noteId">{{ hint() }}</p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LabelledField {
  readonly label = input.required<string>();
  readonly hint = input('');
  readonly error = input<string | null>();

  readonly controlId = `field-${++fieldCount}`;
  readonly noteId = `${this.controlId}-note`;
}

/** Ties the control in an `app-field` to its label and note, for screen readers. */
@Directive({
  selector: '[appInput]',
  host: {
    class: 'input',
    '[id]': 'field.controlId',
    '[attr.aria-invalid]': '!!field.error()',
    '[attr.aria-describedby]': 'field.error() || field.hint() ? field.noteId : null',
  },
})
export class LabelledInput {
  protected readonly field = inject(LabelledField);
}
