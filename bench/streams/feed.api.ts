import { Api, GET, Query } from 'ngx-retrofit';
import { asEvents, ServerEvent } from 'ngx-retrofit/stream';
import { Observable } from 'rxjs';

@Api()
export class FeedApi {
  @GET('feed')
  feed(@Query('count') count: number, @Query('batch') batch: number): Observable<ServerEvent> {
    return asEvents();
  }
}
