import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { firstValueFrom, Observable } from 'rxjs';
import { ArticleService } from './article.service';
import { CommentService } from './comment.service';
import { Session } from './session';
import { expectOne, setUpApp } from './set-up';

// One of each service, since they move over in different steps.
for (const [url, call] of Object.entries<() => Observable<unknown>>({
  '/api/articles/tides': () => TestBed.inject(ArticleService).get('tides'),
  '/api/articles/tides/comments': () => TestBed.inject(CommentService).list('tides'),
})) {
  describe(`a request for ${url}`, () => {
    setUpApp();

    it('carries the language, and the token once there is one', () => {
      call().subscribe();
      TestBed.inject(Session).token.set('abc');
      const before = expectOne('GET', url).request.headers;
      call().subscribe();
      const after = expectOne('GET', url).request.headers;

      expect(before.has('Authorization')).toBeFalse();
      expect(after.getAll('Authorization')).toEqual(['Bearer abc']);
      expect(after.getAll('Accept-Language')).toEqual(['en-US']);
    });

    it('fails with the status of its answer, and logs that once', async () => {
      const result = firstValueFrom(call());

      expectOne('GET', url).flush(null, { status: 403, statusText: 'Forbidden' });

      await expectAsync(result).toBeRejectedWith(jasmine.objectContaining({ status: 403 }));
      const logged = (console.log as jasmine.Spy).calls.allArgs();
      expect(logged.filter(([line]) => line.includes('403'))).toHaveSize(1);
    });

    it('leads to the login page when the token has expired', async () => {
      const [router, session] = [TestBed.inject(Router), TestBed.inject(Session)];
      await router.navigateByUrl('/article/tides');
      session.token.set('old');
      const result = firstValueFrom(call());

      expectOne('GET', url).flush(null, { status: 401, statusText: 'Unauthorized' });

      await expectAsync(result).toBeRejected();
      await TestBed.inject(ApplicationRef).whenStable();
      expect(router.url).toBe('/login?returnUrl=%2Farticle%2Ftides');
      expect(session.token()).toBeNull();
    });
  });
}
