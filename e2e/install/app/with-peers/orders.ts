import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { toResult } from 'ngx-retrofit';
import { AccountApi } from '../plain/account.api';
import { ChildApi, InjectableAboveApi } from '../plain/injection.api';

@Component({
  selector: 'app-orders',
  imports: [AsyncPipe],
  template: `
    <p id="route-providers">{{ plain$ | async }} {{ injectable$ | async }}</p>
    <button (click)="expire()">Expire</button>
  `,
})
export class Orders {
  private readonly account = inject(AccountApi);
  private readonly plain = inject(ChildApi);
  private readonly injectable = inject(InjectableAboveApi);

  protected readonly plain$ = this.plain.echo(this.plain.scope);
  protected readonly injectable$ = this.injectable.echo(
    `${this.injectable.scope}-${this.injectable.shop.name}`,
  );

  protected expire(): void {
    this.account.expired().pipe(toResult()).subscribe();
  }
}
