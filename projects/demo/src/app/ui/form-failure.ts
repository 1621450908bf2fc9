import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { type ApiError, fieldErrors } from 'ngx-retrofit';
import { errorText } from './error-text';

/** Says why a form was not saved, unless its fields do. */
@Component({
  selector: 'app-form-failure',
  template: `
    @if (text()) {
      <p class="error" role="alert">{{ text() }}</p>
    }
  `,
  styles: ':host { display: contents; }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FormFailure {
  readonly error = input.required<ApiError | null>();

  protected readonly text = computed(() => {
    const error = this.error();
    const isAboutFields = Object.keys(fieldErrors(error)).some((path) => path !== '');
    return error && !isAboutFields ? errorText(error) : '';
  });
}
