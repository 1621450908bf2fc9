import {
  Api,
  asObservable,
  DELETE,
  Envelope,
  GET,
  JsonField,
  Path,
  POST,
  PUT,
  QueryMap,
} from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { Article, ArticleFilter, Draft } from './models';

@Api('articles')
@Envelope({ data: 'article' })
export class ArticleService {
  @GET()
  @Envelope({ data: 'articles' })
  list(@QueryMap() filter: ArticleFilter): Observable<Article[]> {
    return asObservable();
  }

  @GET('{slug}')
  get(@Path('slug') slug: string): Observable<Article> {
    return asObservable();
  }

  @POST()
  create(@JsonField('article') article: Draft): Observable<Article> {
    return asObservable();
  }

  @PUT('{slug}')
  update(@Path('slug') slug: string, @JsonField('article') article: Draft): Observable<Article> {
    return asObservable();
  }

  @DELETE('{slug}')
  delete(@Path('slug') slug: string): Observable<null> {
    return asObservable();
  }
}
