import type { HttpResponse } from '@angular/common/http';
import {
  Anonymous,
  Api,
  asObservable,
  asResponse,
  Cached,
  Convert,
  type Converter,
  GET,
  PUT,
  RequestOptions,
} from 'ngx-retrofit';
import { asJsonLines } from 'ngx-retrofit/stream';
import { map, type Observable } from 'rxjs';

/** The page shows `text` only, so `hidden` can reach the HTML only through the transfer cache. */
export interface Answer {
  text: string;
  hidden: string;
}

/** Shouts, so that the page shows whether it was given the content type. */
const stockFormat: Converter = {
  decode: (body) =>
    body.contentType === 'application/x-stock'
      ? JSON.parse(body.text().replace('In stock', 'IN STOCK'))
      : undefined,
};

function withHeaders({ body, headers }: HttpResponse<Answer>): Answer {
  const values = ['x-total-count', 'x-shelf'].flatMap((name) => headers.get(name) ?? []);
  return { ...body!, text: [body!.text, ...values].join(' ') };
}

@Api()
export class ShopApi {
  @GET('news')
  @Anonymous()
  @Cached({ ttl: 60_000 })
  news(): Observable<Answer> {
    return asObservable();
  }

  @GET('note')
  @Anonymous()
  note(): Observable<Answer> {
    return asObservable();
  }

  @PUT('note')
  @Anonymous()
  editNote(): Observable<Answer> {
    return asObservable();
  }

  @GET('flaky')
  @Anonymous()
  flaky(): Observable<Answer> {
    return asObservable();
  }

  @GET('stock')
  @Anonymous()
  @Convert(stockFormat)
  stock(): Observable<Answer> {
    return asResponse<Answer>().pipe(map(withHeaders));
  }

  @GET('stock')
  @Anonymous()
  @Convert(stockFormat)
  @RequestOptions({ transferCache: { includeHeaders: ['x-shelf'] } })
  shelf(): Observable<Answer> {
    return asResponse<Answer>().pipe(map(withHeaders));
  }

  @GET('stock')
  @Convert(stockFormat)
  privateStock(): Observable<Answer> {
    return asObservable();
  }

  @GET('feed')
  feed(): Observable<Answer> {
    return asJsonLines();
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
