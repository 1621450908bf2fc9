import { TestRequest } from '@angular/common/http/testing';
import { Injector, signal } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { AuthOptions, GET, Path, RetrofitFeature, withAuth, withCache } from 'ngx-retrofit';
import { BehaviorSubject, of } from 'rxjs';
import { declare, fail, mockBackend, only, sent, watch } from '../../../../test/calls';

const get = declare([GET('{n}')], [Path('n')]);

describe('a replay', () => {
  let serial: number;
  let onExpired: jasmine.Spy;

  function setUp(options: AuthOptions = {}, ...settings: RetrofitFeature[]): void {
    serial = 0;
    onExpired = jasmine.createSpy('onExpired');
    const refresh = () => of(serial++);
    mockBackend(
      withAuth({ token: () => `t${serial}`, refresh, onExpired, ...options }),
      ...settings,
    );
  }

  function expire(request = only()): void {
    fail(request, 401);
    tick();
  }

  for (const [answer, accept] of [
    ['a success', (request: TestRequest) => request.flush(1)],
    ['a 404', (request: TestRequest) => fail(request, 404)],
  ] as const) {
    it(`recovers up to three times while each token gets another call ${answer}`, fakeAsync(() => {
      setUp();
      const outcome = watch(get(1));
      expire();
      for (let replays = 1; replays <= 3; replays++) {
        const replay = only();
        watch(get(2));
        accept(only());
        expect([outcome.error, onExpired.calls.count()]).toEqual([undefined, 0]);
        expire(replay);
      }
      expect([outcome.error.kind, onExpired.calls.count(), serial, sent()]).toEqual([
        'expired',
        1,
        3,
        [],
      ]);
    }));
  }

  it('takes neither a cache hit nor a 503 for a sign that the token is good', fakeAsync(() => {
    setUp({ token: undefined, user: () => 'ada' }, withCache({ ttl: 1000 }));
    watch(get(2));
    only().flush('kept');
    watch(get(1));
    expire();
    const replay = only();
    expect(watch(get(2)).values).toEqual(['kept']);
    watch(get(3));
    fail(only(), 503);
    expire(replay);
    expect([onExpired.calls.count(), serial]).toEqual([1, 1]);
  }));

  it('that is refused waits for a success which it has overtaken', fakeAsync(() => {
    setUp();
    const outcomes = [get(1), get(2)].map(watch);
    sent().forEach((request) => fail(request, 401));
    tick();
    const [slow, quick] = sent();
    expire(quick);
    tick(999);
    slow.flush(1);
    tick();
    only().flush(2);
    expect([outcomes.map(({ values }) => values), onExpired.calls.count()]).toEqual([
      [[1], [2]],
      0,
    ]);
  }));

  it('that is refused waits no more than a second for a long poll', fakeAsync(() => {
    setUp();
    [get(1), get(2)].forEach(watch);
    sent().forEach((request) => fail(request, 401));
    tick();
    expire(sent()[1]);
    tick(1000);
    expect([onExpired.calls.count(), serial]).toEqual([1, 1]);
  }));

  it('whose token was replaced meanwhile is replayed again, with no refresh', fakeAsync(() => {
    setUp();
    watch(get(1));
    expire();
    serial = 7;
    expire();
    expect([only().request.headers.get('Authorization'), serial]).toEqual(['Bearer t7', 7]);
  }));

  it('waits for the next value of a token that comes from a signal', fakeAsync(() => {
    const token = signal('old');
    setUp({ token: () => tokens, refresh: () => of(token.set('new')) });
    const tokens = toObservable(token, { injector: TestBed.inject(Injector) });
    TestBed.tick();
    watch(get(1));
    expire();
    TestBed.tick();
    tick();
    expect(only().request.headers.get('Authorization')).toBe('Bearer new');
  }));

  it('goes after all, and within refreshTimeout, if that token stays the same', fakeAsync(() => {
    setUp({ token: () => new BehaviorSubject('same'), refreshTimeout: 400 });
    watch(get(1));
    expire();
    tick(399);
    expect(only().request.headers.get('Authorization')).toBe('Bearer same');
  }));
});
