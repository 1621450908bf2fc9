import { inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import { ArticleService } from './article.service';
import { Failure } from './failure';
import { Draft } from './models';

@Injectable({ providedIn: 'root' })
export class Editor {
  readonly errors = signal<Record<string, string[]>>({});
  private readonly articles = inject(ArticleService);
  private readonly router = inject(Router);

  publish(draft: Draft): void {
    this.articles.create(draft).subscribe({
      next: ({ slug }) => this.router.navigate(['/article', slug]),
      error: (error: Failure) => this.errors.set(error.errors),
    });
  }
}
