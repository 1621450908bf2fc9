import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { createAction } from 'ngx-retrofit';
import { tap } from 'rxjs';
import { FormFailure } from '../ui/form-failure';
import { LabelledField, LabelledInput } from '../ui/labelled-field';
import { WrongPassword } from './account-errors';
import { AuthApi } from './auth.api';
import { Entrance } from './entrance';

@Component({
  selector: 'app-login-page',
  imports: [FormFailure, LabelledField, LabelledInput, ReactiveFormsModule, RouterLink],
  host: { class: 'page narrow' },
  templateUrl: './login-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LoginPage {
  private readonly authApi = inject(AuthApi);
  private readonly entrance = inject(Entrance);

  protected readonly demoAccount = { phone: '5550100', password: 'open-sesame' };
  protected readonly form = inject(NonNullableFormBuilder).group({ phone: '', password: '' });

  protected readonly signIn = createAction(() => {
    const { phone, password } = this.form.getRawValue();
    return this.authApi.login(phone, password).pipe(tap((session) => this.entrance.admit(session)));
  });

  protected readonly passwordError = computed(() => {
    const error = this.signIn.error();
    return error instanceof WrongPassword ? error.message : null;
  });
}
