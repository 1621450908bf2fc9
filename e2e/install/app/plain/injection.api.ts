import { inject, Injectable, InjectionToken } from '@angular/core';
import { Api, asObservable, GET, Path } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

// The back end answers every path under `echo` with that path.

export const SCOPE = new InjectionToken('scope', { factory: () => 'root' });

@Injectable({ providedIn: 'root' })
export class Shop {
  readonly name = 'north';
}

@Api('echo/parent')
export class ParentApi {
  readonly scope = inject(SCOPE);

  @GET('{word}')
  echo(@Path('word') word: string): Observable<string> {
    return asObservable();
  }
}

@Api('echo/child')
export class ChildApi extends ParentApi {}

@Injectable()
@Api('echo/above')
export class InjectableAboveApi extends ParentApi {
  // eslint-disable-next-line @angular-eslint/prefer-inject -- The parameter is what is tested.
  constructor(readonly shop: Shop) {
    super();
  }
}

@Api('echo/below')
@Injectable({ providedIn: 'root' })
export class InjectableBelowApi extends ParentApi {
  // eslint-disable-next-line @angular-eslint/prefer-inject -- The parameter is what is tested.
  constructor(readonly shop: Shop) {
    super();
  }
}

@Api('echo/heir')
export class HeirApi extends InjectableBelowApi {}

@Api('echo/field')
export class FieldApi {
  readonly first$ = this.first();

  @GET('first')
  first(): Observable<string> {
    return asObservable();
  }
}

@Api('echo/one')
export class TwinApi {
  @GET('a')
  get(): Observable<string> {
    return asObservable();
  }
}
