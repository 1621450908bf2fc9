import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { map, Observable } from 'rxjs';
import { Comment } from './models';

@Injectable({ providedIn: 'root' })
export class CommentService {
  private readonly http = inject(HttpClient);

  list(slug: string): Observable<Comment[]> {
    return this.http
      .get<{ comments: Comment[] }>(`/articles/${encodeURIComponent(slug)}/comments`)
      .pipe(map((data) => data.comments));
  }

  add(slug: string, comment: { body: string }): Observable<Comment> {
    return this.http
      .post<{ comment: Comment }>(`/articles/${encodeURIComponent(slug)}/comments`, { comment })
      .pipe(map((data) => data.comment));
  }
}
