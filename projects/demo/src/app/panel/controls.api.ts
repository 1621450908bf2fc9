import { Api, Body, GET, POST, PUT, asObservable } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

export type Switches = Record<'unavailable' | 'dropped', boolean>;

@Api({ client: 'controls' })
export class ControlsApi {
  @GET('switches')
  switches(): Observable<Switches> {
    return asObservable();
  }

  @PUT('switches')
  setSwitches(@Body() switches: Switches): Observable<Switches> {
    return asObservable();
  }

  @POST('end-session')
  endSession(): Observable<null> {
    return asObservable();
  }
}
