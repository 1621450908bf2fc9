import { signal } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Anonymous,
  ApiCache,
  AuthOptions,
  createPager,
  live,
  liveState,
  withAuth,
} from 'ngx-retrofit';
import { forkJoin, of, tap } from 'rxjs';
import { fail, mockBackend, watch } from '../../../test/calls';
import { getUrl, postUrl } from '../../../test/reads';
import { answerAll, declareApi, next, out, save } from '../../../test/screens';

describe('a screen, and who is signed in:', () => {
  const user = signal<string | null>(null);
  let refresh: jasmine.Spy;
  let onExpired: jasmine.Spy;

  function setUp(options: AuthOptions = { user, token: user }) {
    user.set('ann');
    refresh = jasmine.createSpy('refresh').and.returnValue(of(1));
    onExpired = jasmine.createSpy('onExpired');
    mockBackend(withAuth({ refresh, onExpired, ...options }));
  }
  function become(name: string | null) {
    user.set(name);
    TestBed.tick();
  }
  /** Answers each request with the token that it carries. */
  const answerByToken = () =>
    out().map((one) => one.flush(one.request.headers.get('Authorization')?.slice(7) ?? 'nobody'))
      .length;
  const authCalls = () => [refresh.calls.count(), onExpired.calls.count()];

  it('it refetches for the next user, with no other call, and as nobody after a sign-out', fakeAsync(() => {
    setUp();
    const { values } = watch(getUrl('cars').pipe(live()));
    for (const name of ['bob', null, 'ann']) {
      answerByToken();
      become(name);
    }
    answerByToken();
    expect(values).toEqual(['ann', 'bob', 'nobody', 'ann']);
  }));

  it('a user() that reads no signal is noticed at the next call, and after a write', fakeAsync(() => {
    let name = 'ann';
    setUp({ user: () => name, token: () => name });
    const { values } = watch(getUrl('cars').pipe(live()));
    answerByToken();
    name = 'bob';
    watch(getUrl('other'));
    answerByToken();
    save(postUrl('login').pipe(tap(() => (name = 'cy'))));
    answerByToken();
    expect(values).toEqual(['ann', 'bob', 'cy']);
  }));

  for (const [when, requestsOut] of [
    ['its first read', out],
    [
      'its first read, of which a part has come',
      () => out().filter((one, place) => place || one.flush('ann')),
    ],
    ['a refetch', () => (answerByToken(), TestBed.inject(ApiCache).invalidate(), out())],
  ] as const) {
    it(`nothing is shown that was read for the last user during ${when}, though nothing told of the change`, fakeAsync(() => {
      let name = 'ann';
      setUp({ user: () => name, token: () => name });
      const { values } = watch(forkJoin([getUrl('a'), getUrl('b')]).pipe(live()));
      const requests = requestsOut();
      const count = values.length;
      name = 'bob';
      requests.forEach((request) => request.cancelled || request.flush('ann'));
      answerByToken();
      expect(values.slice(count)).toEqual([['bob', 'bob']]);
    }));
  }

  it('nor an answer for a user who came and went while its token was on the way', fakeAsync(() => {
    let name = 'ann';
    setUp({ user: () => name, token: () => Promise.resolve().then(() => name) });
    const { values } = watch(getUrl('cars').pipe(live()));
    name = 'bob';
    const asBob = next();
    name = 'ann';
    asBob.flush('bob');
    answerByToken();
    expect(values).toEqual(['ann']);
  }));

  it('it rests when it is refused as nobody, with no refresh and no onExpired, until someone signs in', fakeAsync(() => {
    setUp();
    const screen = watch(getUrl('cars').pipe(live({ every: 100 })));
    answerByToken();
    become(null);
    fail(next(), 401);
    TestBed.inject(ApiCache).invalidate();
    dispatchEvent(new Event('online'));
    tick(60_000);
    expect([out(), authCalls(), screen.error]).toEqual([[], [0, 0], undefined]);
    become('bob');
    answerByToken();
    expect(screen.values).toEqual(['ann', 'bob']);
    screen.subscription.unsubscribe();
  }));

  for (const [what, hasUser] of [
    ['no user()', false],
    ['a user() that lags', true],
  ] as const) {
    for (const when of ['at once', 'after an await'] as const) {
      it(`a logout that removes the token ${when} starts no refresh, with ${what}`, fakeAsync(() => {
        let token: string | null = 'ann';
        setUp({ token: () => token, user: hasUser ? user : undefined });
        const screen = watch(getUrl('user').pipe(live()));
        answerByToken();
        save(postUrl('user/logout').pipe(tap(() => when === 'at once' && (token = null))));
        const refetch = next();
        token = null;
        fail(refetch, 401);
        tick(5000);
        expect([out(), authCalls(), screen.error]).toEqual([[], [0, 0], undefined]);

        save(postUrl('login').pipe(tap(() => (token = 'bob'))));
        answerByToken();
        expect(screen.values).toEqual(['ann', 'bob']);
      }));
    }
  }

  it('a token that has only run out is refreshed while user() gives somebody', fakeAsync(() => {
    let token: string | null = 'old';
    setUp({ token: () => token, user });
    refresh.and.callFake(() => of((token = 'new')));
    const { values } = watch(getUrl('cars').pipe(live()));
    answerByToken();
    token = null;
    dispatchEvent(new Event('online'));
    fail(next(), 401);
    answerByToken();
    expect(values).toEqual(['old', 'new']);
  }));

  it('a first read as nobody still refreshes, and is not repeated for the user that this restores', fakeAsync(() => {
    setUp();
    user.set(null);
    refresh.and.callFake(() => of(user.set('ann')));
    const { values } = watch(getUrl('cars').pipe(live()));
    fail(next(), 401);
    tick();
    TestBed.tick();
    expect([answerByToken(), answerByToken(), values]).toEqual([1, 0, ['ann']]);
  }));

  it('a first read as nobody is repeated for someone who signs in meanwhile', fakeAsync(() => {
    setUp();
    user.set(null);
    const { values } = watch(getUrl('cars').pipe(live()));
    become('ann');
    answerByToken();
    answerByToken();
    expect(values).toEqual(['nobody', 'ann']);
  }));

  for (const operator of [live, liveState] as (typeof live)[]) {
    it(`the session ends once under ${operator.name}() if the server refuses every new token`, fakeAsync(() => {
      const api = declareApi({
        'POST user/refresh': [Anonymous()],
        'POST user/logout': [Anonymous()],
      });
      let count = 0;
      setUp({ token: () => `t${count}` });
      refresh.and.callFake(() => api['POST user/refresh']().pipe(tap(() => count++)));
      onExpired.and.callFake(() => watch(api['POST user/logout']()));
      const { subscription } = watch(getUrl('user').pipe(operator({ every: 500 })));
      answerAll();
      for (let round = 0; round < 60; round++) {
        for (const one of out()) {
          if (one.request.method === 'GET') fail(one, 401);
          else one.flush(1);
        }
        tick(100);
      }
      subscription.unsubscribe();
      expect(authCalls()).toEqual([1, 1]);
    }));
  }

  it("a live pager drops the last user's items at once, and starts at the first page", fakeAsync(() => {
    setUp();
    const pager = createPager({
      first: 1,
      load: (page) => getUrl(`cars?page=${page}`),
      live: live(),
    });
    const { values } = watch(pager.state$);
    answerAll({ items: ['ann'], next: 2 });
    pager.loadMore();
    const tail = next();
    become('bob');
    expect([tail.cancelled, values.at(-1).items, values.at(-1).loading]).toEqual([true, [], true]);
    answerAll({ items: ['bob'], next: 2 });
    expect([out(), values.at(-1).items]).toEqual([[], ['bob']]);
  }));
});
