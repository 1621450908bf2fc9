import { inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import { fieldErrors } from 'ngx-retrofit';
import { ArticleService } from './article.service';
import { Draft } from './models';

@Injectable({ providedIn: 'root' })
export class Editor {
  readonly errors = signal<Record<string, string[]>>({});
  private readonly articles = inject(ArticleService);
  private readonly router = inject(Router);

  publish(draft: Draft): void {
    this.articles.create(draft).subscribe({
      next: ({ slug }) => this.router.navigate(['/article', slug]),
      error: (error) => this.errors.set(fieldErrors(error)),
    });
  }
}
