import { Anonymous, Api, asObservable, Body, GET, Path, POST, Retry } from 'ngx-retrofit';
import { Observable } from 'rxjs';

export interface Tokens {
  access: string;
  refresh: string;
}

@Api()
export class EchoApi {
  @GET('echo/{n}')
  read(@Path('n') n: number): Observable<number> {
    return asObservable();
  }

  @POST('notes')
  @Retry()
  write(@Body() note: { n: number }): Observable<number> {
    return asObservable();
  }

  @POST('refresh')
  @Anonymous()
  refresh(@Body() tokens: Pick<Tokens, 'refresh'>): Observable<Tokens> {
    return asObservable();
  }
}
