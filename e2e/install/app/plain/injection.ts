import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import {
  ChildApi,
  FieldApi,
  HeirApi,
  InjectableAboveApi,
  InjectableBelowApi,
  ParentApi,
  SCOPE,
  TwinApi,
} from './injection.api';
import { TwinApi as OtherTwinApi } from './twin.api';

@Component({
  selector: 'app-scoped',
  imports: [AsyncPipe],
  providers: [ParentApi, InjectableAboveApi, { provide: SCOPE, useValue: 'component' }],
  template: `<p id="component-providers">{{ plain$ | async }} {{ injectable$ | async }}</p>`,
})
export class Scoped {
  private readonly plain = inject(ParentApi);
  private readonly injectable = inject(InjectableAboveApi);

  protected readonly plain$ = this.plain.echo(this.plain.scope);
  protected readonly injectable$ = this.injectable.echo(
    `${this.injectable.scope}-${this.injectable.shop.name}`,
  );
}

@Component({
  selector: 'app-injection',
  imports: [AsyncPipe, Scoped],
  template: `
    <p id="subclass">{{ parent$ | async }} {{ child$ | async }}</p>
    <p id="constructor">{{ above$ | async }} {{ below$ | async }} {{ heir$ | async }}</p>
    <p id="field-initialiser">{{ field$ | async }}</p>
    <p id="one-name">{{ twin$ | async }} {{ otherTwin$ | async }}</p>
    <p id="class-name">{{ className }}</p>
    <app-scoped />
  `,
})
export class Injection {
  protected readonly parent$ = inject(ParentApi).echo(inject(ParentApi).scope);
  protected readonly child$ = inject(ChildApi).echo(inject(ChildApi).scope);
  protected readonly above$ = echoShop(inject(InjectableAboveApi));
  protected readonly below$ = echoShop(inject(InjectableBelowApi));
  protected readonly heir$ = echoShop(inject(HeirApi));
  protected readonly field$ = inject(FieldApi).first$;
  protected readonly twin$ = inject(TwinApi).get();
  protected readonly otherTwin$ = inject(OtherTwinApi).get();
  protected readonly className = FieldApi.name;
}

function echoShop(api: InjectableBelowApi) {
  return api.echo(api.shop.name);
}
