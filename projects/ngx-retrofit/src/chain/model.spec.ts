import {
  HttpBackend,
  HttpErrorResponse,
  HttpEvent,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
} from '@angular/common/http';
import { PLATFORM_ID } from '@angular/core';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import fc from 'fast-check';
import {
  Anonymous,
  Api,
  ApiActivity,
  asObservable,
  GET,
  isApiError,
  Path,
  POST,
  provideRetrofit,
  Retry,
  withActivity,
  withAuth,
  withCache,
  withConcurrency,
  withRetry,
  withTimeout,
} from 'ngx-retrofit';
import { finalize, Observable, Subscriber, Subscription, tap } from 'rxjs';
import { stepOf } from '../../test/steps';
import { fixRandom } from '../../test/random';

const LIMIT = 3;

@Api()
class ModelApi {
  @GET('things/{key}') read(@Path('key') key: number): Observable<Answer> {
    return asObservable();
  }
  @POST('things/{key}') write(@Path('key') key: string): Observable<Answer> {
    return asObservable();
  }
  @POST('things/{key}') @Retry() retriedWrite(@Path('key') key: string): Observable<Answer> {
    return asObservable();
  }
  @POST('refresh') @Anonymous() refresh(): Observable<Answer> {
    return asObservable();
  }
}

interface Answer {
  url: string;
  user?: string;
}

interface Open {
  request: HttpRequest<unknown>;
  subscriber: Subscriber<HttpEvent<unknown>>;
}

interface Call {
  url: string;
  /** Who was signed in at some moment of the call. */
  users: Set<string | undefined>;
  values: Answer[];
  endings: unknown[];
  subscription?: Subscription;
}

/** An app and its server, both driven step by step. Tokens are `user:serial`. */
class World implements HttpBackend {
  readonly open: Open[] = [];
  readonly calls: Call[] = [];
  /** For each write, who sent each attempt and how it was answered. */
  readonly writes = new Map<string, { user?: string; status?: number }[]>();
  token?: string;
  serial = 0;
  validFrom = 0;
  refreshing = 0;
  refreshes = 0;

  constructor(knowsUser: boolean) {
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        provideHttpClient(),
        { provide: HttpBackend, useValue: this },
        { provide: PLATFORM_ID, useValue: 'test' },
        provideRetrofit(
          { baseUrl: '/' },
          withActivity(),
          withRetry(),
          withCache({ ttl: 2000 }),
          withConcurrency(LIMIT),
          withTimeout(1000),
          withAuth({
            token: () => this.token,
            user: knowsUser ? () => this.user : undefined,
            refresh: () => this.refresh(),
            onExpired: () => this.signIn(undefined),
          }),
        ),
      ],
    });
    this.signIn('ada');
  }

  get user(): string | undefined {
    return this.token?.split(':')[0];
  }

  signIn(user: string | undefined): void {
    this.token = user && `${user}:${++this.serial}`;
    for (const call of this.calls) if (!call.endings.length) call.users.add(user);
  }

  /** A refresh that ends last wins, as in an app that stores whatever comes back. */
  refresh(): Observable<unknown> {
    const { user } = this;
    if (!user) throw new Error('no refresh token');
    this.refreshes++;
    if (++this.refreshing > 1) fail('two refreshes at once');
    return TestBed.inject(ModelApi)
      .refresh()
      .pipe(
        tap(() => this.signIn(user)),
        finalize(() => this.refreshing--),
      );
  }

  handle(request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
    return new Observable((subscriber) => {
      const open = { request, subscriber };
      if (this.open.push(open) > LIMIT) fail('too many requests at once');
      this.writes.get(request.url)?.push({ user: credentialsOf(request)[0] });
      return () => this.open.splice(this.open.indexOf(open), 1);
    });
  }

  start(kind: 'read' | 'write' | 'retriedWrite', key: number): void {
    const api = TestBed.inject(ModelApi);
    const name = `${kind}-${this.calls.length}`;
    const call: Call = {
      url: `/things/${kind === 'read' ? key : name}`,
      users: new Set([this.user]),
      values: [],
      endings: [],
    };
    this.calls.push(call);
    if (kind !== 'read') this.writes.set(call.url, []);
    call.subscription = (kind === 'read' ? api.read(key) : api[kind](name)).subscribe({
      next: (value) => call.values.push(value),
      error: (error) => call.endings.push(error),
      complete: () => call.endings.push('complete'),
    });
  }

  cancel(index: number): void {
    const call = this.calls[index % this.calls.length];
    if (!call || call.endings.length) return;
    call.endings.push('cancel');
    call.subscription!.unsubscribe();
  }

  answer(index: number, fault?: number): void {
    if (!this.open.length) return;
    const { request, subscriber } = this.open[index % this.open.length];
    const [user, serial] = credentialsOf(request);
    const status = fault ?? (request.url === '/refresh' || +serial > this.validFrom ? 200 : 401);
    Object.assign(this.writes.get(request.url)?.at(-1) ?? {}, { status });
    if (status !== 200) return subscriber.error(new HttpErrorResponse({ status }));
    subscriber.next(new HttpResponse({ body: { url: request.url, user } }));
    subscriber.complete();
  }
}

function credentialsOf({ headers }: HttpRequest<unknown>): string[] {
  return headers.get('Authorization')?.slice(7).split(':') ?? [];
}

const step = <T>(
  weight: number,
  values: fc.Arbitrary<T>,
  name: string,
  act: (world: World, value: T) => void,
) => stepOf(weight, name, values, act);

const STEPS = fc.oneof(
  step(5, fc.nat(2), 'read', (world, key) => world.start('read', key)),
  step(3, fc.constantFrom('write' as const, 'retriedWrite' as const), 'start', (world, kind) =>
    world.start(kind, 0),
  ),
  step(8, fc.nat(2), 'answer', (world, index) => world.answer(index)),
  step(2, fc.constantFrom(0, 400, 401, 503), 'fault', (world, status) => world.answer(0, status)),
  step(1, fc.nat(20), 'cancel', (world, index) => world.cancel(index)),
  step(2, fc.constant(''), 'expire', (world) => (world.validFrom = world.serial)),
  step(2, fc.constantFrom('ada', 'bob', undefined), 'signIn', (world, user) => world.signIn(user)),
  step(2, fc.constantFrom(100, 400, 1100), 'wait', (_, ms) => tick(ms)),
);

describe('all policies together', () => {
  it('keep their promises in any order of events', fakeAsync(() => {
    fixRandom(0.5);
    const seen = new Set<string>();

    fc.assert(
      fc.property(
        fc.boolean(),
        fc.array(STEPS, { minLength: 10, maxLength: 60, size: 'max' }),
        (knowsUser, steps) => {
          const world = new World(knowsUser);
          for (const act of steps) {
            act(world);
            tick();
          }
          for (
            let rounds = 0;
            rounds < 1000 && world.calls.some(({ endings }) => !endings.length);
            rounds++
          ) {
            world.answer(0);
            tick(world.open.length ? 0 : 100);
          }
          while (world.open.length && world.refreshing) {
            world.answer(0);
            tick();
          }

          for (const { url, users, values, endings } of world.calls) {
            const [ending] = endings;
            seen.add(isApiError(ending) ? ending.kind : `${ending}`);
            if (endings.length !== 1) throw new Error(`${url} ended ${endings.length} times`);
            if (typeof ending !== 'string' && (!isApiError(ending) || ending.kind === 'unknown'))
              throw ending;
            if (values.length !== (ending === 'complete' ? 1 : 0))
              throw new Error(`${url} gave ${values.length} values`);
            if (values.some((value) => value.url !== url || !users.has(value.user)))
              throw new Error(`${url} got another's answer`);
          }
          for (const [url, attempts] of world.writes) {
            if (attempts.length > 1) seen.add('sent again');
            if (new Set(attempts.map(({ user }) => user)).size > 1)
              throw new Error(`${url} was sent as two users`);
            if (
              !url.includes('retried') &&
              attempts.slice(0, -1).some(({ status }) => status !== 401)
            )
              throw new Error(`${url} was repeated`);
          }
          if (world.refreshes) seen.add('refresh');
          const leftovers =
            world.open.length + world.refreshing + TestBed.inject(ApiActivity).pending() + flush();
          if (leftovers || world.open.length) throw new Error('something is still under way');
        },
      ),
      { seed: 11, numRuns: 400 },
    );

    expect([...seen].sort()).toEqual([
      'cancel',
      'complete',
      'expired',
      'http',
      'network',
      'refresh',
      'sent again',
      'timeout',
    ]);
  }));
});
