import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { tap } from 'rxjs';
import { action } from '../ui/call-triggers';
import { ErrorTextPipe } from '../ui/error-text';
import { TextField } from '../ui/text-field';
import { WrongPassword } from './account-errors';
import { AuthApi } from './auth.api';
import { Entrance } from './entrance';

@Component({
  selector: 'app-login-page',
  imports: [AsyncPipe, ErrorTextPipe, ReactiveFormsModule, RouterLink, TextField],
  host: { class: 'page narrow' },
  templateUrl: './login-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LoginPage {
  private readonly authApi = inject(AuthApi);
  private readonly entrance = inject(Entrance);

  protected readonly demoAccount = { phone: '5550100', password: 'open-sesame' };
  protected readonly form = inject(NonNullableFormBuilder).group({ phone: '', password: '' });

  protected readonly signIn = action(() => {
    const { phone, password } = this.form.getRawValue();
    return this.authApi.login(phone, password).pipe(tap((session) => this.entrance.admit(session)));
  });

  protected passwordError(error: unknown): string | undefined {
    return error instanceof WrongPassword ? error.message : undefined;
  }
}
