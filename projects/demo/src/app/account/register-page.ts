import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { createAction, fieldErrors } from 'ngx-retrofit';
import { tap } from 'rxjs';
import { FormFailure } from '../ui/form-failure';
import { LabelledField, LabelledInput } from '../ui/labelled-field';
import { PhoneTaken } from './account-errors';
import { AuthApi } from './auth.api';
import { Entrance } from './entrance';

@Component({
  selector: 'app-register-page',
  imports: [FormFailure, LabelledField, LabelledInput, ReactiveFormsModule, RouterLink],
  host: { class: 'page narrow' },
  templateUrl: './register-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RegisterPage {
  private readonly authApi = inject(AuthApi);
  private readonly entrance = inject(Entrance);

  protected readonly form = inject(NonNullableFormBuilder).group({
    name: '',
    phone: '',
    password: '',
  });

  protected readonly register = createAction(() => {
    const { name, phone, password } = this.form.getRawValue();
    return this.authApi
      .register(name, phone, password)
      .pipe(tap((session) => this.entrance.admit(session)));
  });

  /** The server's messages by field. A phone number that is taken has a code of its own. */
  protected readonly messages = computed((): Partial<Record<string, string[]>> => {
    const error = this.register.error();
    return error instanceof PhoneTaken ? { phone: [error.message] } : fieldErrors(error);
  });
}
