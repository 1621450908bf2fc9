import { HttpErrorResponse } from '@angular/common/http';
import { TestRequest } from '@angular/common/http/testing';
import { ErrorHandler } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Anonymous,
  Api,
  asObservable,
  AuthOptions,
  GET,
  Header,
  POST,
  Query,
  RequestOptions,
  RetrofitFeature,
  Retry,
  Url,
  withAuth,
  withConcurrency,
  withEnvelope,
  withLogging,
} from 'ngx-retrofit';
import { BehaviorSubject, EMPTY, firstValueFrom, NEVER, tap, throwError, TimeoutError } from 'rxjs';
import {
  declare,
  errorOf,
  fail,
  mockBackend,
  only,
  sent,
  valueOf,
  watch,
} from '../../../test/calls';
import { overTheWire } from '../../../test/wire';

const has = jasmine.objectContaining;
const tokenOf = ({ request }: TestRequest) => request.headers.get('Authorization')?.slice(7);

const get = declare([GET('a')]);
const post = declare([POST('a')]);
const retriedPost = declare([POST('a'), Retry()]);
const anonymousRefresh = declare([POST('refresh'), Anonymous()]);
const plainRefresh = declare([POST('refresh')]);

let token: string | null;
let onExpired: jasmine.Spy;

function setUp(options: AuthOptions = {}, ...features: RetrofitFeature[]): void {
  token = 'old';
  onExpired = jasmine.createSpy('onExpired');
  mockBackend(withAuth({ token: () => token, onExpired, ...options }), ...features);
}

function expire(...requests: TestRequest[]): void {
  requests.forEach((request) => fail(request, 401));
  tick();
}

describe('a token', () => {
  it('may be a string, a Promise, an Observable or nothing', fakeAsync(() => {
    const subject = new BehaviorSubject('c');
    const tokens = ['a', Promise.resolve('b'), subject, null, '', EMPTY];
    setUp({ token: () => tokens.shift() });
    const seen = [...tokens].map(() => (watch(get()), tick(), only()));
    subject.next('later');
    expect(seen.map(tokenOf)).toEqual(['a', 'b', 'c', undefined, undefined, undefined]);
    expect(seen.map(({ request }) => request.transferCache)).toEqual([
      false,
      false,
      false,
      undefined,
      undefined,
      undefined,
    ]);
    expect([sent(), subject.observed]).toEqual([[], false]);
  }));

  for (const [sendAs, value] of [
    [{ header: 'X-Key' }, 'old'],
    [{ header: 'X-Key', prefix: 'Token ' }, 'Token old'],
    [{ header: 'X-Key', prefix: 'Token' }, 'Token old'],
    [{ header: 'X-Key', prefix: 'k=' }, 'k=old'],
  ] as const) {
    it(`goes in a header as ${JSON.stringify(sendAs)}`, () => {
      setUp({ sendAs });
      watch(get());
      const { headers } = only().request;
      expect([headers.keys(), headers.get('X-Key')]).toEqual([['X-Key'], value]);
    });
  }

  it('goes in the query, in place of one that a link repeats', () => {
    setUp({ sendAs: { query: 'sid' } });
    watch(declare([GET()], [Url()])('a?sid=stale&page=2'));
    expect([...(new URL(only().request.urlWithParams, location.href).searchParams as any)]).toEqual(
      [
        ['page', '2'],
        ['sid', 'old'],
      ],
    );
  });

  it("yields to the call's own query value of that name", () => {
    setUp({ sendAs: { query: 'token' } });
    watch(declare([GET()], [Query('token')])('reset'));
    expect(only().request.urlWithParams).toBe('/api?token=reset');
  });

  it('is left out by @Anonymous(), unless a nearer decorator says otherwise', () => {
    @Api()
    @Anonymous()
    class Open {
      @GET() open() {
        return asObservable();
      }
      @GET() @Anonymous(false) @RequestOptions({ transferCache: true }) closed() {
        return asObservable();
      }
    }
    setUp();
    const outcome = watch(TestBed.inject(Open).open());
    watch(TestBed.inject(Open).closed());
    const [open, closed] = sent();
    fail(open, 401);
    expect([
      tokenOf(open),
      outcome.error.kind,
      tokenOf(closed),
      closed.request.transferCache,
    ]).toEqual([undefined, 'http', 'old', true]);
  });

  it("yields to the call's own credentials, whose 401 is no expiry", () => {
    setUp();
    const outcome = watch(declare([GET()], [Header('authorization')])('Bearer own'));
    const request = only();
    fail(request, 401);
    expect([tokenOf(request), outcome.error.kind, onExpired.calls.count()]).toEqual([
      'own',
      'http',
      0,
    ]);
  });

  it('is masked in the log under the name that sendAs gives, however plain both are', () => {
    const lines: string[] = [];
    const log = withLogging({ level: 'headers', sink: ({ text }) => lines.push(text) });
    setUp({ sendAs: { header: 'X-Who' } }, log);
    watch(get());
    expect(lines.join()).toContain('X-Who: ***');
  });

  it('that needs a missing global says so', () => {
    const warn = spyOn(console, 'warn');
    setUp({
      token: () => {
        throw new ReferenceError('localStorage is not defined');
      },
    });
    expect(watch(get()).error.kind).toBe('unknown');
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/localStorage is not defined.*server render/),
    );
  });

  it('that cannot be a header is refused, unquoted', () => {
    setUp({ token: () => 's3cret\n' });
    expect(watch(get()).error).toEqual(
      has({
        kind: 'request',
        message: jasmine.stringMatching(
          /^Example.call: token\(\) gives Authorization a line break[^3]*$/,
        ),
      }),
    );
  });
});

describe('an expiry with no refresh', () => {
  it('fires onExpired once for calls under way, and again for a later call', fakeAsync(() => {
    setUp();
    const outcomes = [watch(get()), watch(post()), watch(get())];
    expire(...sent());
    expect(outcomes.map(({ error }) => [error.kind, error.cause.status])).toEqual(
      Array(3).fill(['expired', 401]),
    );
    expect(onExpired).toHaveBeenCalledOnceWith(outcomes[0].error);
    watch(get());
    expire(only());
    expect(onExpired).toHaveBeenCalledTimes(2);
  }));

  it('is known by an envelope code, and by the listed statuses alone', () => {
    setUp({ expiredCodes: [99], expiredStatuses: [419] }, withEnvelope({ success: 0 }));
    const outcomes = [watch(get()), watch(get()), watch(get())];
    const requests = sent();
    requests[0].flush({ code: '99' });
    fail(requests[1], 419);
    fail(requests[2], 401);
    expect(outcomes.map(({ error }) => error.kind)).toEqual(['expired', 'expired', 'http']);
  });

  it('does not fire it for a token that has been replaced', fakeAsync(() => {
    setUp();
    const outcome = watch(get());
    token = 'new';
    expire(only());
    expect([outcome.error.kind, onExpired.calls.count(), sent()]).toEqual(['expired', 0, []]);
  }));

  it('survives a listener that throws, or that makes a call that expires too', fakeAsync(() => {
    const handleError = jasmine.createSpy('handleError');
    TestBed.configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    setUp();
    onExpired.and.callFake(() => {
      watch(post());
      throw new Error('broken');
    });
    const outcome = watch(get());
    expire(only());
    expire(only());
    expect([outcome.error.kind, onExpired.calls.count(), handleError.calls.count()]).toEqual([
      'expired',
      1,
      1,
    ]);
  }));
});

describe('a refresh', () => {
  const store = tap((value: any) => (token = value));
  const refresh = () => anonymousRefresh().pipe(store);
  const grant = (value = 'new') => {
    const request = only();
    expect(request.request.url).toBe('/api/refresh');
    request.flush(value);
    tick();
  };

  it('runs once for parallel failures, and new calls wait for it', fakeAsync(() => {
    setUp({ refresh });
    const outcomes = [watch(get()), watch(post()), watch(get())];
    expire(...sent());
    outcomes.push(watch(post()));
    grant();
    const replays = sent();
    expect(replays.map(tokenOf)).toEqual(['new', 'new', 'new', 'new']);
    replays.forEach((request, index) => request.flush(index));
    expect(outcomes.map(({ values }) => values)).toEqual([[0], [1], [2], [3]]);
    expect(onExpired).not.toHaveBeenCalled();
  }));

  for (const [mode, options] of [
    ['tokens', {}],
    ['cookies', { token: undefined }],
  ] as const) {
    it(`is not repeated for a late failure, with ${mode}`, fakeAsync(() => {
      setUp({ refresh, ...options });
      [get(), post()].forEach(watch);
      const [early, late] = sent();
      expire(early);
      grant();
      only().flush(1);
      expire(late);
      const { request } = only();
      expect([request.method, request.url, request.transferCache]).toEqual([
        'POST',
        '/api/a',
        false,
      ]);
    }));
  }

  it('goes on when its caller unsubscribes, and replays nothing', fakeAsync(() => {
    setUp({ refresh });
    const { subscription } = watch(get());
    expire(only());
    subscription.unsubscribe();
    grant();
    expect([token, sent()]).toEqual(['new', []]);
  }));

  for (const [how, call] of [
    ['an anonymous call', anonymousRefresh],
    ['a call with the old token', plainRefresh],
  ] as const) {
    it(`ends all calls and fires onExpired once when ${how} is refused`, fakeAsync(() => {
      setUp({ refresh: () => firstValueFrom(call()) });
      const outcomes = [watch(get()), watch(get()), watch(get())];
      const [first, second, late] = sent();
      expire(first, second);
      outcomes.push(watch(get()));
      expire(only());
      expire(late);
      expect(outcomes.map(({ error }) => error.kind)).toEqual(Array(4).fill('expired'));
      expect([onExpired.calls.count(), sent()]).toEqual([1, []]);
    }));
  }

  it('that is refused leaves each call the answer that it got itself', fakeAsync(() => {
    setUp({ refresh });
    const outcomes = [get(), get()].map(watch);
    sent().forEach((request, place) => request.flush({ place }, { status: 401, statusText: 'No' }));
    tick();
    expire(only());
    expect(outcomes.map(({ error }) => error.response.body)).toEqual([{ place: 0 }, { place: 1 }]);
  }));

  it('counts as refused when it throws', fakeAsync(() => {
    setUp({
      refresh: () => {
        token = null;
        throw new Error('no refresh token');
      },
    });
    const outcome = watch(get());
    expire(only());
    expect([outcome.error.kind, onExpired.calls.count()]).toEqual(['expired', 1]);
  }));

  it('is not tried again when the replays expire too', fakeAsync(() => {
    setUp({ refresh });
    const outcomes = [watch(get()), watch(get())];
    expire(...sent());
    grant();
    expire(...sent());
    expect([outcomes.map(({ error }) => error.kind), onExpired.calls.count(), sent()]).toEqual([
      ['expired', 'expired'],
      1,
      [],
    ]);
  }));

  for (const [status, kind] of [
    [0, 'network'],
    [408, 'http'],
    [429, 'http'],
    [503, 'http'],
  ] as const) {
    it(`leaves the user signed in after a failure with status ${status}, and is tried by the next call`, fakeAsync(() => {
      setUp({ refresh });
      const outcomes = [watch(get())];
      expire(only());
      outcomes.push(watch(get()));
      fail(only(), status);
      tick();
      expect([outcomes.map(({ error }) => error.kind), onExpired.calls.count()]).toEqual([
        [kind, kind],
        0,
      ]);
      watch(get());
      expire(only());
      grant();
      expect(tokenOf(only())).toBe('new');
    }));
  }

  it("understands plain HttpClient's errors, and passes none on", fakeAsync(() => {
    setUp({
      refresh: () => throwError(() => new HttpErrorResponse({ status: 502, url: '/r?t=s3cret' })),
    });
    const outcome = watch(get());
    expire(only());
    expect(outcome.error).toEqual(has({ kind: 'http', status: 502, cause: undefined }));
  }));

  for (const [thrown, kind] of [
    [new TypeError('Failed to fetch'), 'network'],
    [new DOMException('', 'TimeoutError'), 'timeout'],
    [new TimeoutError(), 'timeout'],
  ] as const) {
    it(`takes ${thrown} for a temporary failure`, fakeAsync(() => {
      setUp({ refresh: () => Promise.reject(thrown) });
      const outcome = watch(get());
      expire(only());
      expect([outcome.error.kind, onExpired.calls.count()]).toEqual([kind, 0]);
    }));
  }

  it('replays nothing and fires nothing for a user who signed out while it ran', fakeAsync(() => {
    setUp({ refresh: () => anonymousRefresh() });
    const outcome = watch(get());
    expire(only());
    token = null;
    grant();
    expect([outcome.error.kind, onExpired.calls.count(), sent()]).toEqual(['expired', 0, []]);
  }));

  it('times out, with a warning, when it waits for itself', fakeAsync(() => {
    const warn = spyOn(console, 'warn');
    setUp({
      refreshTimeout: 5000,
      refresh: () => Promise.resolve().then(() => firstValueFrom(plainRefresh())),
    });
    const outcome = watch(get());
    expire(only());
    tick(4999);
    expect(outcome.error).toBeUndefined();
    tick(1);
    expect([outcome.error.kind, onExpired.calls.count(), sent()]).toEqual(['timeout', 0, []]);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching('@Anonymous'));
  }));

  it('holds up no anonymous call, and has 30 s by default', fakeAsync(() => {
    spyOn(console, 'warn');
    setUp({ refresh: () => NEVER });
    const outcome = watch(get());
    expire(only());
    watch(anonymousRefresh());
    expect(sent()).toHaveSize(1);
    tick(30_000);
    expect(outcome.error.kind).toBe('timeout');
  }));

  it('gets through a queue of one', fakeAsync(() => {
    setUp({ refresh }, withConcurrency(1));
    const outcomes = [watch(get()), watch(get())];
    expire(only());
    grant();
    only().flush(1);
    only().flush(2);
    expect(outcomes.map(({ values }) => values)).toEqual([[1], [2]]);
  }));

  it('is not called for a user who signs out in the moment after an expiry', fakeAsync(() => {
    setUp({ refresh });
    const outcome = watch(get());
    fail(only(), 401);
    token = null;
    tick();
    expect([outcome.error.kind, sent(), onExpired.calls.count()]).toEqual(['expired', [], 0]);
  }));

  it('renews a cookie for a call with an Authorization header of its own', fakeAsync(() => {
    setUp({ token: undefined, refresh });
    watch(declare([GET('a')], [Header('Authorization')])('Basic cHJveHk='));
    expire(only());
    grant();
    expect(only().request.url).toBe('/api/a');
  }));

  for (const [what, next, warnings] of [
    ['stores no token is named', 'old', [jasmine.stringMatching(/must store the new token/)]],
    ['stores a token that is refused is not blamed', 'new', []],
  ] as const) {
    it(`that ${what} when the session ends`, fakeAsync(() => {
      const warn = spyOn(console, 'warn');
      setUp({ refresh });
      watch(get());
      expire(only());
      grant(next);
      expect(warn).not.toHaveBeenCalled();
      expire(only());
      expect([onExpired.calls.count(), warn.calls.allArgs().flat()]).toEqual([1, [...warnings]]);
    }));
  }

  it('may give an earlier token again, and a write is still kept from the next user', fakeAsync(() => {
    setUp({ refresh });
    const write = watch(post());
    const late = only();
    for (const next of ['new', 'old']) {
      watch(get());
      expire(only());
      grant(next);
      only().flush(1);
    }
    token = 'of someone else';
    expire(late);
    expect([write.error.kind, sent()]).toEqual(['expired', []]);
  }));

  it('is not started after a sign-out', fakeAsync(() => {
    setUp({ refresh });
    const outcome = watch(get());
    token = null;
    expire(only());
    expect([outcome.error.kind, onExpired.calls.count(), sent()]).toEqual(['expired', 0, []]);
  }));

  it('signs nobody out who signed in while it was being refused', fakeAsync(() => {
    setUp({ refresh });
    const [read, write] = [watch(get()), watch(post())];
    expire(...sent());
    token = 'other';
    expire(only());
    expect([tokenOf(only()), read.error, write.error.kind, onExpired.calls.count()]).toEqual([
      'other',
      undefined,
      'expired',
      0,
    ]);
  }));

  describe('and a write', () => {
    it('is not replayed or retried under a token that no refresh made', fakeAsync(() => {
      setUp({ refresh });
      const outcomes = [watch(post()), watch(retriedPost())];
      const [expiring, failing] = sent();
      token = 'other';
      fail(failing, 503);
      expire(expiring);
      tick(300);
      expect([outcomes.map(({ error }) => error.kind), onExpired.calls.count(), sent()]).toEqual([
        ['expired', 'expired'],
        0,
        [],
      ]);
    }));

    it('that waited for it is not sent as the next user', fakeAsync(() => {
      setUp({ refresh });
      watch(get());
      expire(only());
      const refreshing = only();
      const mine = watch(post());
      token = 'other';
      watch(post());
      expire(refreshing);
      expect([mine.error.kind, sent().map(({ request }) => request.method)]).toEqual([
        'expired',
        ['GET', 'POST'],
      ]);
    }));

    it('does not go out with a token that was read before it', fakeAsync(() => {
      let delay = 0;
      setUp({
        refresh,
        token: () => (delay ? new Promise((resolve) => setTimeout(resolve, delay, token)) : token),
      });
      watch(get());
      delay = 100;
      watch(post());
      delay = 0;
      expire(only());
      grant();
      tick(100);
      expect(sent().map(tokenOf)).toEqual(['new', 'new']);
    }));

    it('is retried under a token that two refreshes made', fakeAsync(() => {
      setUp({ refresh });
      watch(retriedPost());
      fail(only(), 503);
      for (const value of ['second', 'third']) {
        watch(get());
        expire(only());
        grant(value);
        only().flush(1);
      }
      tick(300);
      expect(tokenOf(only())).toBe('third');
    }));

    it('is replayed when a refresh restores a cookie sign-in that the app did not know of', fakeAsync(() => {
      let user: string | undefined;
      setUp({
        token: undefined,
        user: () => user,
        refresh: () => anonymousRefresh().pipe(tap(() => (user = 'ada'))),
      });
      watch(post());
      expire(only());
      grant();
      expect(only().request.url).toBe('/api/a');
    }));

    it('follows user() where there is one', fakeAsync(() => {
      let user = 'ada';
      setUp({ refresh, user: () => user });
      watch(post());
      token = 'from another tab';
      expire(only());
      expect(tokenOf(only())).toBe('from another tab');

      const outcomes = [watch(post())];
      expire(only());
      outcomes.push(watch(post()));
      user = 'bob';
      grant();
      expect([outcomes.map(({ error }) => error.kind), onExpired.calls.count(), sent()]).toEqual([
        ['expired', 'expired'],
        0,
        [],
      ]);
    }));
  });
});

overTheWire('auth', (wire) => {
  it('keeps the token to trusted origins, whose 401 alone is an expiry', async () => {
    const link = declare([GET()], [Url()]);
    const absolute = declare([GET(wire().foreignUrl)]);
    await wire().reply({ status: 401 });
    for (const trustedOrigins of [[], [new URL(wire().foreignUrl).origin]]) {
      TestBed.resetTestingModule();
      wire().provideWith({ trustedOrigins }, withAuth({ token: () => 't' }));
      for (const call of [
        link(wire().foreignUrl),
        link(wire().foreignUrl.replace('http://', '/\\')),
        absolute(),
      ]) {
        const { kind } = await errorOf(call);
        expect([kind, (await wire().last()).headers['authorization']]).toEqual(
          trustedOrigins.length ? ['expired', 'Bearer t'] : ['http', undefined],
        );
      }
    }
  });

  it("waits for another tab's lock, and takes the token that it left", async () => {
    token = 'old';
    const refresh = jasmine.createSpy('refresh');
    wire().provide(withAuth({ token: () => token, refresh }));
    await wire().reply({ status: 401 }, { json: 'done' });
    let result!: Promise<unknown>;
    await navigator.locks.request('ngx-retrofit:', async () => {
      result = valueOf(post());
      while (!(await navigator.locks.query()).pending!.length) await wire().requests();
      token = 'from another tab';
    });
    expect([await result, (await wire().last()).headers['authorization']]).toEqual([
      'done',
      'Bearer from another tab',
    ]);
    expect(refresh).not.toHaveBeenCalled();
  });

  it('ends the session too when the tab that had the lock has cleared the token', async () => {
    token = 'old';
    const [refresh, onExpired] = [jasmine.createSpy('refresh'), jasmine.createSpy('onExpired')];
    wire().provide(withAuth({ token: () => token, refresh, onExpired }));
    await wire().reply({ status: 401 });
    let failure!: Promise<any>;
    await navigator.locks.request('ngx-retrofit:', async () => {
      failure = errorOf(post());
      while (!(await navigator.locks.query()).pending!.length) await wire().requests();
      token = null;
    });
    expect((await failure).kind).toBe('expired');
    expect([refresh.calls.count(), onExpired.calls.count()]).toEqual([0, 1]);
  });

  it("does not wait for another client's lock", async () => {
    @Api({ client: 'other' })
    class Other {
      @GET() get() {
        return asObservable();
      }
    }
    wire().provideWith({ name: 'other' }, withAuth({ refresh: () => Promise.resolve() }));
    await wire().reply({ status: 401 }, { json: 'done' });
    expect(
      await navigator.locks.request('ngx-retrofit:', () => valueOf(TestBed.inject(Other).get())),
    ).toBe('done');
  });

  it('holds the lock while it refreshes, and lets go when the app is destroyed', async () => {
    const held = async () => (await navigator.locks.query()).held!.map(({ name }) => name);
    await wire().reply({ status: 401 });
    await new Promise<void>((started) => {
      wire().provide(withAuth({ refresh: () => (started(), NEVER) }));
      watch(get());
    });
    expect(await held()).toEqual(['ngx-retrofit:']);
    TestBed.resetTestingModule();
    expect(await navigator.locks.request('ngx-retrofit:', () => 'free')).toBe('free');
  });
});
