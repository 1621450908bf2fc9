import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { catchError, map, of, startWith, switchMap } from 'rxjs';
import { ArticleService } from './article.service';
import { describeFailure, Failure } from './failure';

@Component({
  selector: 'app-article',
  imports: [AsyncPipe],
  template: `
    @if (article$ | async; as article) {
      @if (article.status === 'success') {
        <h1>{{ article.value.title }}</h1>
      } @else if (article.status === 'error') {
        <p role="alert">{{ describeFailure(article.error) }}</p>
      } @else {
        <p>Loading…</p>
      }
    }
  `,
})
export class ArticlePage {
  private readonly articles = inject(ArticleService);
  protected readonly describeFailure = describeFailure;
  protected readonly article$ = inject(ActivatedRoute).params.pipe(
    switchMap(({ slug }) =>
      this.articles.get(slug).pipe(
        map((value) => ({ status: 'success', value }) as const),
        catchError((error: Failure) => of({ status: 'error', error } as const)),
        startWith({ status: 'loading' } as const),
      ),
    ),
  );
}
