import { Api, Cached, GET, Path, asObservable } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

export interface Customer {
  id: number;
  name: string;
  city: string;
  email: string;
}

export interface Product {
  id: number;
  name: string;
  notes: string;
  /** Cents for one kilogram. */
  price: number;
}

@Api()
export class CatalogApi {
  /** For a minute, answered from memory with no request. */
  @GET('customers')
  @Cached({ ttl: 60_000 })
  customers(): Observable<Customer[]> {
    return asObservable();
  }

  @GET('customers/{id}')
  customer(@Path('id') id: number): Observable<Customer> {
    return asObservable();
  }

  /** Prices must be current, so this is left to the browser, which asks again with its ETag. */
  @GET('products')
  products(): Observable<Product[]> {
    return asObservable();
  }
}
