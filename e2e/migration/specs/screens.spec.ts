import { TestRequest } from '@angular/common/http/testing';
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ActivatedRoute, Router } from '@angular/router';
import { of } from 'rxjs';
import { ArticlePage } from './article-page';
import { Editor } from './editor';
import { expectOne, setUpApp } from './set-up';

describe('the article page', () => {
  setUpApp();

  for (const [text, answer] of Object.entries<(sent: TestRequest) => void>({
    Tides: (sent) => sent.flush({ article: { title: 'Tides' } }),
    'could not be found': (sent) => sent.flush(null, { status: 404, statusText: 'Not Found' }),
    'could not complete': (sent) => sent.flush(null, { status: 500, statusText: 'Broken' }),
    'Cannot reach the server': (sent) => sent.error(new ProgressEvent('error')),
  })) {
    it(`loads, and then shows "${text}"`, async () => {
      TestBed.overrideProvider(ActivatedRoute, { useValue: { params: of({ slug: 'tides' }) } });
      const page = TestBed.createComponent(ArticlePage);
      page.detectChanges();
      expect(page.nativeElement.textContent).toContain('Loading');

      answer(expectOne('GET', '/api/articles/tides'));

      await page.whenStable();
      expect(page.nativeElement.textContent).toContain(text);
    });
  }
});

describe('the editor', () => {
  setUpApp();

  beforeEach(() => TestBed.inject(Editor).publish({ title: '', body: 'Twice a day.' }));

  it('goes to the article that it has published', async () => {
    expectOne('POST', '/api/articles').flush({ article: { slug: 'tides' } });

    await TestBed.inject(ApplicationRef).whenStable();
    expect(TestBed.inject(Router).url).toBe('/article/tides');
  });

  it('has no complaints when the token has expired', () => {
    expectOne('POST', '/api/articles').flush(null, { status: 401, statusText: 'Unauthorized' });

    expect(TestBed.inject(Editor).errors()).toEqual({});
  });

  it("keeps the server's complaints by field", () => {
    const errors = { title: ['is blank'] };

    expectOne('POST', '/api/articles').flush({ errors }, { status: 422, statusText: 'Refused' });

    expect(TestBed.inject(Editor).errors()).toEqual(errors);
  });
});
