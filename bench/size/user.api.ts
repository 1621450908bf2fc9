import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { Api, asObservable, Body, GET, Path, POST, Query } from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { User } from './app';

@Api('users')
export class UserApi {
  /** Keeps `HttpClient` in the bundle, so that its absence is not counted in the library's favour. */
  readonly http = inject(HttpClient);

  @GET('{id}')
  get(@Path('id') id: number, @Query('fields') fields?: string): Observable<User> {
    return asObservable();
  }

  @POST()
  add(@Body() user: User): Observable<User> {
    return asObservable();
  }
}
