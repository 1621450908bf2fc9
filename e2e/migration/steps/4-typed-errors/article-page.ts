import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { describeError, toState } from 'ngx-retrofit';
import { switchMap } from 'rxjs';
import { ArticleService } from './article.service';

@Component({
  selector: 'app-article',
  imports: [AsyncPipe],
  template: `
    @if (article$ | async; as article) {
      @if (article.status === 'success') {
        <h1>{{ article.value.title }}</h1>
      } @else if (article.status === 'error') {
        <p role="alert">{{ describeError(article.error) }}</p>
      } @else {
        <p>Loading…</p>
      }
    }
  `,
})
export class ArticlePage {
  private readonly articles = inject(ArticleService);
  protected readonly describeError = describeError;
  protected readonly article$ = inject(ActivatedRoute).params.pipe(
    switchMap(({ slug }) => this.articles.get(slug).pipe(toState())),
  );
}
