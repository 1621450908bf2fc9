import { Api, asObservable, GET, Path, POST } from 'ngx-retrofit';
import type { Observable } from 'rxjs';

@Api('notes')
export class NotesApi {
  @GET('{id}')
  read(@Path('id') id: string): Observable<{ id: string }> {
    return asObservable();
  }

  @POST('{id}')
  write(@Path('id') id: string): Observable<{ id: string }> {
    return asObservable();
  }
}
