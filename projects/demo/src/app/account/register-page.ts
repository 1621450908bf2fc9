import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { tap } from 'rxjs';
import { action } from '../ui/call-triggers';
import { ErrorTextPipe } from '../ui/error-text';
import { TextField } from '../ui/text-field';
import { PhoneTaken } from './account-errors';
import { AuthApi } from './auth.api';
import { Entrance } from './entrance';

@Component({
  selector: 'app-register-page',
  imports: [AsyncPipe, ErrorTextPipe, ReactiveFormsModule, RouterLink, TextField],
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

  protected readonly register = action(() => {
    const { name, phone, password } = this.form.getRawValue();
    return this.authApi
      .register(name, phone, password)
      .pipe(tap((session) => this.entrance.admit(session)));
  });

  protected phoneError(error: unknown): string | undefined {
    return error instanceof PhoneTaken ? error.message : undefined;
  }
}
