import { Api, asObservable, GET, Query } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

@Api()
export class ShopApi {
  @GET('news')
  news(@Query('key') key: string): Observable<{ text: string }> {
    return asObservable();
  }

  @GET('catalogue')
  catalogue(@Query('key') key: string): Observable<{ text: string }> {
    return asObservable();
  }
}
