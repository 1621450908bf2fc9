import { Api, asObservable, GET, Path, PUT, Updates } from 'ngx-retrofit';
import { Observable } from 'rxjs';

export interface Folder {
  id: number;
  /** How many writes the server has taken for it. */
  version: number;
  files: { id: number; name: string }[];
}

@Api('folders')
export class FolderApi {
  @GET('{id}')
  get(@Path('id') id: number): Observable<Folder> {
    return asObservable();
  }

  @PUT('{id}')
  @Updates()
  touch(@Path('id') id: number): Observable<Folder> {
    return asObservable();
  }
}
