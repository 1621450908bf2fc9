import { Api, asObservable, GET, Path } from 'ngx-retrofit';
import { Observable } from 'rxjs';

@Api('users')
export class UserApi {
  @GET('{id}?key=s3cret')
  get(@Path('id') id: string): Observable<unknown> {
    return asObservable();
  }
}
