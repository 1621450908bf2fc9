import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { toResult } from 'ngx-retrofit';
import { filter, map, share } from 'rxjs';
import { AccountApi, BadPassword } from './account.api';
import { Injection } from './injection';

@Component({
  selector: 'app-root',
  imports: [AsyncPipe, Injection],
  template: `
    <p id="user">{{ (user$ | async)?.name }}</p>
    <p id="domain-error">{{ loginError$ | async }}</p>
    <p id="upload-progress">{{ progress$ | async }}</p>
    <p id="upload-result">{{ received$ | async }}</p>
    <app-injection />
  `,
})
export class Calls {
  private readonly api = inject(AccountApi);
  private readonly upload$ = this.api.upload(new Blob(['x'.repeat(2_000_000)])).pipe(share());

  protected readonly user$ = this.api.user(7);

  protected readonly loginError$ = this.api.login('wrong').pipe(
    toResult(),
    map((result) => !result.ok && result.error instanceof BadPassword && result.error.message),
  );

  protected readonly progress$ = this.upload$.pipe(
    map((event) => event.type === 'upload' && `${(100 * event.loaded) / (event.total ?? NaN)}%`),
    filter(Boolean),
  );

  protected readonly received$ = this.upload$.pipe(
    map((event) => (event.type === 'done' ? `${event.value} bytes` : '')),
  );
}
