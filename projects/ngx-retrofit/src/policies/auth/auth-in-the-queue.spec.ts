import { TestRequest } from '@angular/common/http/testing';
import { fakeAsync, flush, tick } from '@angular/core/testing';
import {
  Anonymous,
  AuthOptions,
  GET,
  Path,
  POST,
  RetrofitFeature,
  withAuth,
  withCache,
  withCommonParams,
  withConcurrency,
  withToken,
} from 'ngx-retrofit';
import { concatMap, firstValueFrom, map, NEVER, tap, timer } from 'rxjs';
import { declare, fail, mockBackend, only, sent, valueOf, watch } from '../../../test/calls';
import { overTheWire } from '../../../test/wire';

const get = declare([GET('{n}')], [Path('n')]);
const post = declare([POST('{n}')], [Path('n')]);
const open = declare([GET('{n}'), Anonymous()], [Path('n')]);
const renew = declare([POST('refresh'), Anonymous()]);

/** As in `1 old`: the last segment of the URL, and the token. */
const lineOf = ({ request }: TestRequest) =>
  `${request.urlWithParams.slice(5)} ${request.headers.get('Authorization')?.slice(7) ?? '-'}`;

describe('auth and the queue', () => {
  let token: string | null;
  let onExpired: jasmine.Spy;
  const refresh = () => renew().pipe(tap((value) => (token = value)));

  function setUp(options: AuthOptions, ...settings: RetrofitFeature[]): void {
    token = 'old';
    onExpired = jasmine.createSpy('onExpired');
    mockBackend(
      withConcurrency(1),
      withAuth({ token: () => token, refresh, onExpired, ...options }),
      ...settings,
    );
  }

  /** Answers all that comes, as a server for which `old` has expired, and lists it. */
  function serve(): string[] {
    const lines: string[] = [];
    for (let requests; tick(), (requests = sent()).length;) {
      for (const request of requests) {
        lines.push(lineOf(request));
        if (lines.at(-1)!.endsWith(' old')) fail(request, 401);
        else request.flush('new');
      }
    }
    return lines;
  }

  for (const [kind, read] of [
    ['a string', () => token],
    ['a Promise', () => Promise.resolve(token)],
  ] as const) {
    it(`send one call with the expired token, then the refresh, then all in order, where the token is ${kind}`, fakeAsync(() => {
      setUp({ token: read });
      [post(1), get(2), post(3)].forEach(watch);
      expect(serve()).toEqual(['1 old', 'refresh -', '1 new', '2 new', '3 new']);
    }));
  }

  for (const [when, start] of [
    ['at once', refresh],
    ['after an await', () => Promise.resolve().then(() => firstValueFrom(refresh()))],
  ] as const) {
    it(`put a refresh that calls ${when} ahead of anonymous calls`, fakeAsync(() => {
      setUp({ refresh: start });
      [post(1), open(2), open(3), post(4)].forEach(watch);
      expect(serve()).toEqual(['1 old', '2 -', 'refresh -', '3 -', '1 new', '4 new']);
    }));
  }

  it('put each step of a refresh first, and no other anonymous call', fakeAsync(() => {
    setUp({ refresh: () => open('xsrf').pipe(concatMap(refresh)) });
    [post(1), open(2), open(3)].forEach(watch);
    fail(only(), 401);
    tick();
    watch(open(4));
    expect(serve()).toEqual(['2 -', 'xsrf -', 'refresh -', '3 -', '1 new', '4 -']);
  }));

  it('keep the place of a replay that needs no refresh, where the token is a Promise', fakeAsync(() => {
    setUp({ token: () => Promise.resolve(token), user: () => 'ada' });
    [post(1), post(2), post(3)].forEach(watch);
    tick();
    token = 'new';
    expect(serve()).toEqual(['1 old', '1 new', '2 new', '3 new']);
  }));

  it('send a write that was queued before the app knew its user', fakeAsync(() => {
    let user: string | undefined;
    setUp({ user: () => user });
    token = 'good';
    watch(get('me').pipe(tap(() => (user = 'ada'))));
    const outcome = watch(post(2));
    expect([serve(), outcome.error]).toEqual([['me good', '2 good'], undefined]);
  }));

  it('read the common params again with a newer token, and keep the answer under its key', fakeAsync(() => {
    setUp(
      {},
      withCommonParams(() => ({ query: { of: token } })),
      withCache({ ttl: 1000 }),
    );
    const outcomes = [post('x/y'), get(2), get(2)].map(watch);
    expect(serve().slice(3)).toEqual(['2?of=new new']);
    outcomes.push(watch(get(2)));
    expect([outcomes.map(({ values }) => values), sent()]).toEqual([Array(4).fill(['new']), []]);
  }));

  it('give a newer token to a shared read whose first caller has left', fakeAsync(() => {
    setUp({}, withCache({ ttl: 0 }));
    const [, leaver] = [get(1), get(2), get(3), get(2)].map(watch);
    leaver.subscription.unsubscribe();
    expect(serve().slice(3)).toEqual(['2 new', '3 new']);
  }));

  it('send a write as it was made after a sign-out, or a change of tenant or user', fakeAsync(() => {
    let tenant = 'north';
    setUp(
      { user: () => token?.[0] },
      withCommonParams(() => ({ query: { tenant } })),
    );
    token = 'ada';
    [1, 2, 3, 4].map((n) => watch(post(n)));
    const lines = ['ada', 'bob', null, null].map((next) => {
      const request = only();
      [token, tenant] = [next, 'south'];
      request.flush(1);
      return lineOf(request);
    });
    expect(lines).toEqual([1, 2, 3, 4].map((n) => `${n}?tenant=north ada`));
  }));

  for (const [user, expected] of [
    [() => 'ada', '2 second'],
    [() => null, '2 first'],
    [undefined, '2 first'],
  ] as const) {
    it(`send '${expected}' after the app itself changed the token, where user is ${user}`, () => {
      token = 'first';
      mockBackend(withConcurrency(1), withToken({ token: () => token, user }));
      [post(1), post(2)].forEach(watch);
      token = 'second';
      only().flush(1);
      expect(lineOf(only())).toBe(expected);
    });
  }

  it('send a queued sign-out, though token() now throws or is silent', fakeAsync(() => {
    let read = (): any => 'good';
    setUp({ token: () => read() });
    [post(1), post(2), post(3)].forEach(watch);
    read = () => Promise.reject(new Error('signed out'));
    only().flush(1);
    tick();
    read = () => NEVER;
    only().flush(1);
    tick(1000);
    expect(lineOf(only())).toBe('3 good');
  }));

  it('let token() make a call of its own, and give a new token each time', fakeAsync(() => {
    let serial = 0;
    setUp({ token: () => open('token').pipe(map(() => `t${++serial}`)), user: () => 'ada' });
    const outcomes = [post(1), post(2)].map(watch);
    expect(serve().length).toBeLessThan(8);
    expect(outcomes.map(({ completed }) => completed)).toEqual([true, true]);
  }));

  it('hold up neither an anonymous call nor a cached answer during a refresh', fakeAsync(() => {
    setUp({ refresh: () => timer(500) }, withCache({ ttl: 1000 }));
    [post('x/1'), post('x/2')].forEach(watch);
    fail(only(), 401);
    watch(open(3));
    only().flush('kept');
    watch(open(4));
    expect([lineOf(only()), watch(open(3)).values]).toEqual(['4 -', ['kept']]);
    flush();
  }));

  it('free the place of a call that is cancelled while it waits for the refresh', fakeAsync(() => {
    setUp({ refresh: () => timer(500).pipe(tap(() => (token = 'new'))) });
    const [, second] = [post(1), post(2), post(3)].map(watch);
    fail(only(), 401);
    second.subscription.unsubscribe();
    tick(500);
    expect(serve()).toEqual(['1 new', '3 new']);
  }));

  it('free the place of a call that is cancelled while it waits for token()', fakeAsync(() => {
    let isSlow = false;
    setUp({ user: () => 'ada', token: () => (isSlow ? NEVER : 'new') });
    const [, second] = [get(1), get(2), get(3)].map(watch);
    isSlow = true;
    only().flush(1);
    isSlow = false;
    expect(sent()).toEqual([]);
    second.subscription.unsubscribe();
    expect(serve()).toEqual(['3 new']);
  }));

  it('refresh once and end the session once where the server refuses every token', fakeAsync(() => {
    setUp({ refresh: () => renew() });
    const outcomes = [post(1), post(2), get(3)].map(watch);
    expect(serve().filter((line) => line.startsWith('refresh'))).toHaveSize(1);
    expect(outcomes.map(({ error }) => error.kind)).toEqual(Array(3).fill('expired'));
    expect(onExpired).toHaveBeenCalledTimes(1);
  }));
});

overTheWire('a queue that outlasts its tokens', (wire) => {
  it('loses none of 18 writes where each token serves five', async () => {
    let token = 't0';
    const onExpired = jasmine.createSpy('onExpired');
    const refresh = () => renew().pipe(tap((value) => (token = value)));
    wire().provide(withConcurrency(1), withAuth({ token: () => token, refresh, onExpired }));
    const five = Array(5).fill({ json: 'done' });
    await wire().reply(
      ...[1, 2, 3].flatMap((n) => [...five, { status: 401 }, { json: `t${n}` }]),
      ...five,
    );

    const numbers = [...Array(18).keys()];
    await Promise.all(numbers.map((n) => valueOf(post(n))));
    const lines = (await wire().requests()).map(
      ({ url, headers }) => `${url} ${headers['authorization']}`,
    );
    expect(lines).toEqual(
      numbers.flatMap((n) => [
        ...(n && n % 5 === 0 ? [`/${n} Bearer t${n / 5 - 1}`, '/refresh undefined'] : []),
        `/${n} Bearer t${Math.floor(n / 5)}`,
      ]),
    );
    expect(onExpired).not.toHaveBeenCalled();
  });
});
