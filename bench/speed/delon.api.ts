import { Injectable } from '@angular/core';
import { BaseApi, BaseUrl, GET, Path, Query } from '@delon/theme';
import { EMPTY, Observable } from 'rxjs';

@Injectable({ providedIn: 'root' })
@BaseUrl('/api/users')
export class DelonApi extends BaseApi {
  @GET(':id')
  get(
    @Path('id') id: number,
    @Query('fields') fields: string,
    @Query('page') page: number,
  ): Observable<unknown> {
    return EMPTY;
  }
}
