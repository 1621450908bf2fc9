import { Anonymous, Api, asObservable, Cached, GET, RequestOptions } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

/** The page shows `text` only, so `hidden` can reach the HTML only through the transfer cache. */
export interface Answer {
  text: string;
  hidden: string;
}

@Api()
export class ShopApi {
  @GET('news')
  @Anonymous()
  @Cached({ ttl: 60_000 })
  news(): Observable<Answer> {
    return asObservable();
  }

  @GET('flaky')
  @Anonymous()
  flaky(): Observable<Answer> {
    return asObservable();
  }

  @GET('missing')
  missing(): Observable<Answer> {
    return asObservable();
  }

  @GET('profile')
  @Cached({ ttl: 60_000 })
  profile(): Observable<Answer> {
    return asObservable();
  }

  @GET('profile')
  @RequestOptions({ transferCache: true })
  transferredProfile(): Observable<Answer> {
    return asObservable();
  }

  @GET('renew')
  @Anonymous()
  @RequestOptions({ transferCache: false })
  renew(): Observable<Answer> {
    return asObservable();
  }
}
