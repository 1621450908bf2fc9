import { Api, asObservable, asPromise, GET, Path, POST, PUT, Updates } from 'ngx-retrofit';
import { Observable } from 'rxjs';

export interface Thing {
  id: number;
  /** How many writes the back end had taken when it answered. */
  version: number;
}

@Api('things')
export class ThingApi {
  @GET('{id}')
  get(@Path('id') id: number): Observable<Thing> {
    return asObservable();
  }

  @PUT('{id}')
  @Updates()
  touch(@Path('id') id: number): Promise<Thing> {
    return asPromise();
  }

  @POST()
  touchAll(): Promise<unknown> {
    return asPromise();
  }
}
