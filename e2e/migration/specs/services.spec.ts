import { TestBed } from '@angular/core/testing';
import { firstValueFrom, Observable } from 'rxjs';
import { ArticleService } from './article.service';
import { CommentService } from './comment.service';
import { expectOne, setUpApp } from './set-up';

const draft = { title: 'Tides', body: 'Twice a day.' };
const article = { ...draft, slug: 'tides' };
const comment = { id: 1, body: 'Nice.' };
const articles = () => TestBed.inject(ArticleService);
const comments = () => TestBed.inject(CommentService);

interface Exchange {
  call(): Observable<unknown>;
  /** The verb and the URL. */
  sends: [string, string];
  body?: object;
  answer: object | null;
  gives: unknown;
}

const EXCHANGES: Exchange[] = [
  {
    call: () => articles().list({ tag: 'sea', author: undefined, limit: 5 }),
    sends: ['GET', '/api/articles?tag=sea&limit=5'],
    answer: { articles: [article] },
    gives: [article],
  },
  {
    call: () => articles().get('ebb & flow'),
    sends: ['GET', '/api/articles/ebb%20%26%20flow'],
    answer: { article },
    gives: article,
  },
  {
    call: () => articles().create(draft),
    sends: ['POST', '/api/articles'],
    body: { article: draft },
    answer: { article },
    gives: article,
  },
  {
    call: () => articles().update('tides', draft),
    sends: ['PUT', '/api/articles/tides'],
    body: { article: draft },
    answer: { article },
    gives: article,
  },
  {
    call: () => articles().delete('tides'),
    sends: ['DELETE', '/api/articles/tides'],
    answer: null,
    gives: null,
  },
  {
    call: () => comments().list('tides'),
    sends: ['GET', '/api/articles/tides/comments'],
    answer: { comments: [comment] },
    gives: [comment],
  },
  {
    call: () => comments().add('tides', { body: 'Nice.' }),
    sends: ['POST', '/api/articles/tides/comments'],
    body: { comment: { body: 'Nice.' } },
    answer: { comment },
    gives: comment,
  },
];

describe('the services', () => {
  setUpApp();

  for (const { call, sends, body = null, answer, gives } of EXCHANGES) {
    it(`send ${sends.join(' ')}, and unwrap the answer`, async () => {
      const result = firstValueFrom(call());

      const sent = expectOne(...sends);
      sent.flush(answer);

      expect(sent.request.body).toEqual(body);
      expect(await result).toEqual(gives);
    });
  }
});
