import {
  Anonymous,
  Api,
  asObservable,
  asProgress,
  BusinessError,
  Field,
  GET,
  Part,
  Path,
  POST,
  type Progress,
} from 'ngx-retrofit';
import type { Observable } from 'rxjs';

export class BadPassword extends BusinessError {}

@Api('account')
export class AccountApi {
  @GET('users/{id}')
  user(@Path('id') id: number): Observable<{ name: string }> {
    return asObservable();
  }

  @POST('login')
  @Anonymous()
  login(@Field('password') password: string): Observable<string> {
    return asObservable();
  }

  @GET('expired')
  expired(): Observable<string> {
    return asObservable();
  }

  @POST('avatar')
  upload(@Part('file') file: Blob): Observable<Progress<number>> {
    return asProgress();
  }
}
