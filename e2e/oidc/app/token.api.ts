import { Anonymous, Api, asObservable, FieldMap, FormUrlEncoded, POST, Url } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

@Api()
export class TokenApi {
  @POST()
  @Anonymous()
  @FormUrlEncoded()
  grant(
    @Url() endpoint: string,
    @FieldMap() fields: Record<string, string | undefined>,
  ): Observable<{ access_token: string; refresh_token: string }> {
    return asObservable();
  }
}
