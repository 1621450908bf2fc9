import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { map, Observable } from 'rxjs';
import { Article, ArticleFilter, Draft } from './models';

@Injectable({ providedIn: 'root' })
export class ArticleService {
  private readonly http = inject(HttpClient);

  list(filter: ArticleFilter): Observable<Article[]> {
    const params = Object.fromEntries(Object.entries(filter).filter(([, value]) => value != null));
    return this.http
      .get<{ articles: Article[] }>('/articles', { params })
      .pipe(map((data) => data.articles));
  }

  get(slug: string): Observable<Article> {
    return this.http
      .get<{ article: Article }>(`/articles/${encodeURIComponent(slug)}`)
      .pipe(map((data) => data.article));
  }

  create(article: Draft): Observable<Article> {
    return this.http
      .post<{ article: Article }>('/articles', { article })
      .pipe(map((data) => data.article));
  }

  update(slug: string, article: Draft): Observable<Article> {
    return this.http
      .put<{ article: Article }>(`/articles/${encodeURIComponent(slug)}`, { article })
      .pipe(map((data) => data.article));
  }

  delete(slug: string): Observable<null> {
    return this.http.delete<null>(`/articles/${encodeURIComponent(slug)}`);
  }
}
