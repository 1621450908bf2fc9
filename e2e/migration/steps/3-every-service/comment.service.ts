import { Api, asObservable, Envelope, GET, JsonField, Path, POST } from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { Comment } from './models';

@Api('articles')
export class CommentService {
  @GET('{slug}/comments')
  @Envelope({ data: 'comments' })
  list(@Path('slug') slug: string): Observable<Comment[]> {
    return asObservable();
  }

  @POST('{slug}/comments')
  @Envelope({ data: 'comment' })
  add(
    @Path('slug') slug: string,
    @JsonField('comment') comment: { body: string },
  ): Observable<Comment> {
    return asObservable();
  }
}
