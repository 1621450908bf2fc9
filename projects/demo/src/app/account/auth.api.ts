import { Anonymous, Api, Field, POST, Quiet, asObservable } from 'ngx-retrofit';
import type { Observable } from 'rxjs';
import { Session } from './session';

/** Quiet, because the forms show these errors themselves. */
@Api('auth')
@Anonymous()
@Quiet()
export class AuthApi {
  @POST('login')
  login(@Field('phone') phone: string, @Field('password') password: string): Observable<Session> {
    return asObservable(Session);
  }

  @POST('register')
  register(
    @Field('name') name: string,
    @Field('phone') phone: string,
    @Field('password') password: string,
  ): Observable<Session> {
    return asObservable(Session);
  }

  /** The browser sends the refresh token: it is a cookie that scripts cannot read. */
  @POST('refresh')
  refresh(): Observable<Session> {
    return asObservable(Session);
  }

  @POST('logout')
  logout(): Observable<null> {
    return asObservable();
  }
}
