import { Api, Body, GET, POST, Quiet, asObservable } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

export interface StockCount {
  productId: number;
  kilograms: number;
}

/** These URLs name actions. `update` invalidates `list` with no tag, since both are below `stock`. */
@Api('stock')
export class StockApi {
  @GET('list')
  list(): Observable<(StockCount & { product: string })[]> {
    return asObservable();
  }

  @POST('update')
  @Quiet()
  update(@Body() count: StockCount): Observable<null> {
    return asObservable();
  }
}
