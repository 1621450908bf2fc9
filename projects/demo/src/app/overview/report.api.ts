import { Api, GET, Path, asObservable } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

export type ReportName = 'revenue' | 'statuses' | 'products' | 'customers';

export interface Figure {
  label: string;
  value: number;
}

@Api('reports')
export class ReportApi {
  @GET('{name}')
  get(@Path('name') name: ReportName): Observable<Figure[]> {
    return asObservable();
  }
}
