import { AsyncPipe } from '@angular/common';
import { httpResource } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { ApiActivity, describeError, toResult } from 'ngx-retrofit';
import { concatMap, from, map, toArray } from 'rxjs';
import { Session } from './session';
import { type Answer, ShopApi } from './shop.api';

@Component({
  selector: 'app-page',
  imports: [AsyncPipe],
  template: `
    @for (line of lines$ | async; track $index) {
      <output>{{ line }}</output>
    }
    @if (profile.hasValue()) {
      <output>{{ profile.value().text }}</output>
    }
  `,
})
export class Page {
  private readonly api = inject(ShopApi);
  private readonly calls = inject(Session).scenario.calls;

  protected readonly profile = httpResource<Answer>(() =>
    this.calls.includes('resource') ? '/api/profile' : undefined,
  );

  protected readonly lines$ = from(this.calls.filter((name) => name !== 'resource')).pipe(
    concatMap((name) => this.api[name]().pipe(toResult())),
    map((result) => (result.ok ? result.value.text : describeError(result.error))),
    toArray(),
  );
}

@Component({ selector: 'app-login', template: '<output>Login</output>' })
export class Login {}

@Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  template: `
    <router-outlet />
    @if (session.signedOut()) {
      <output>Signed out</output>
    }
    @if (activity.busy()) {
      <output>Busy</output>
    }
  `,
})
export class Root {
  protected readonly session = inject(Session);
  protected readonly activity = inject(ApiActivity);
}
