import { Api, asObservable, GET } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

/** Has the name of a class in injection.api.ts. */
@Api('echo/other')
export class TwinApi {
  @GET('b')
  get(): Observable<string> {
    return asObservable();
  }
}
