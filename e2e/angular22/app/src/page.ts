import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { ActivatedRoute, RouterOutlet } from '@angular/router';
import { toResult } from 'ngx-retrofit';
import { map } from 'rxjs';
import { ShopApi } from './shop.api';

/** Makes the call that its route names, and shows the text or the error. */
@Component({
  selector: 'app-page',
  imports: [AsyncPipe],
  template: `<output>{{ line$ | async }}</output>`,
})
export class Page {
  private readonly call: keyof ShopApi = inject(ActivatedRoute).snapshot.data['call'];
  private readonly api = inject(ShopApi);

  protected readonly line$ = this.api[this.call]('query-secret').pipe(
    toResult(),
    map((result) => (result.ok ? result.value.text : `${result.error}`)),
  );
}

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
export class Root {}
