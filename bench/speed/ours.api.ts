import { Api, asObservable, GET, Path, Query } from 'ngx-retrofit';
import { Observable } from 'rxjs';

@Api('users')
export class OurApi {
  @GET('{id}')
  get(
    @Path('id') id: number,
    @Query('fields') fields: string,
    @Query('page') page: number,
  ): Observable<unknown> {
    return asObservable();
  }
}
