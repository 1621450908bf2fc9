import { HttpResponse } from '@angular/common/http';
import { computed, Injector, signal } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  ApiActivity,
  ApiCache,
  createAction,
  DefinitionError,
  liveResource,
  LiveResourceOptions,
  liveState,
  toHttpClientError,
  withActivity,
  withCache,
  withErrorHandler,
  withErrorMapper,
  withNetworkInterceptors,
  withToken,
} from 'ngx-retrofit';
import { EMPTY, map, Observable, of, tap, timer } from 'rxjs';
import { fail, mockBackend, watch } from '../../../test/calls';
import { getUrl, postUrl } from '../../../test/reads';
import { answerAll, next, out, save } from '../../../test/screens';

function resourceOf<T>(
  read: () => Observable<T> | undefined,
  options: LiveResourceOptions<T> = {},
) {
  const resource = liveResource(read, { ...options, injector: TestBed.inject(Injector) });
  TestBed.tick();
  return resource;
}

/** Opens a screen on either face. `now()` gives what it shows, as in `'old (refetching)'`. */
const FACES = {
  liveResource(source: Observable<any>, options?: LiveResourceOptions<any>) {
    const resource = resourceOf(() => source, options);
    const now = () =>
      describeView(
        resource.error(),
        resource.hasValue() ? resource.value() : undefined,
        resource.isRefetching(),
        resource.refetchError(),
      );
    return { now, reload: () => void resource.reload() };
  },
  liveState(source: Observable<any>, options?: LiveResourceOptions<any>) {
    const outcome = watch(source.pipe(liveState(options)));
    const now = () => {
      const { error, value, isRefetching, refetchError } = outcome.values.at(-1);
      return outcome.subscription.closed
        ? 'ended'
        : describeView(error, value, isRefetching, refetchError);
    };
    return { now, reload: () => outcome.values.at(-1).reload() };
  },
};

function describeView(
  error: any,
  value: unknown,
  isRefetching: boolean,
  refetchError: any,
): string {
  if (error) return `${error.name} ${error.status ?? ''}`.trim();
  return `${value ?? 'nothing'}${isRefetching ? ' (refetching)' : ''}${refetchError ? ` (${refetchError.status})` : ''}`;
}

for (const [name, open] of Object.entries(FACES)) {
  describe(`${name}()`, () => {
    const user = signal<string | null>(null);

    it('keeps its value through a refetch, and through its temporary failure', fakeAsync(() => {
      mockBackend(withErrorMapper(toHttpClientError));
      const { now } = open(getUrl('cars'));
      const seen = [now()];
      for (const step of [
        () => answerAll('old'),
        () => save(postUrl('cars')),
        () => fail(next(), 503),
        () => tick(1000),
        () => answerAll('new'),
      ]) {
        step();
        seen.push(now());
      }
      expect(seen).toEqual([
        'nothing',
        'old',
        'old (refetching)',
        'old (503)',
        'old (refetching) (503)',
        'new',
      ]);
    }));

    for (const [what, trigger] of [
      ['a write', () => save(postUrl('cars'))],
      ['its polling time', () => tick(60_000)],
      ['coming online', () => dispatchEvent(new Event('online'))],
      ['the focus', () => document.dispatchEvent(new Event('visibilitychange'))],
    ] as const) {
      it(`recovers from an error on ${what}, which stays until the read has ended`, fakeAsync(() => {
        mockBackend(withErrorMapper(toHttpClientError));
        const { now } = open(getUrl('cars'), { every: 60_000, onFocus: true });
        fail(next(), 500);
        tick(5000);
        expect(out()).toEqual([]);
        trigger();
        const request = next();
        expect(now()).toBe('HttpStatusError 500');
        request.flush('cars');
        expect(now()).toBe('cars');
        TestBed.resetTestingModule();
      }));
    }

    it('reloads from the server, with activity and errors, also after an error', fakeAsync(() => {
      const handler = jasmine.createSpy('handler');
      mockBackend(withCache({ ttl: 60_000 }), withActivity(), withErrorHandler(handler));
      const { now, reload } = open(getUrl('cars'));
      answerAll('old');
      reload();
      expect([now(), TestBed.inject(ApiActivity).pending()]).toEqual(['old (refetching)', 1]);
      fail(next(), 503);
      expect([now(), handler.calls.count()]).toEqual(['old (503)', 1]);
      reload();
      fail(next(), 403);
      expect(now()).toBe('HttpStatusError 403');
      reload();
      reload();
      expect([now(), answerAll('new'), now()]).toEqual(['nothing', ['cars'], 'new']);
    }));

    it('reloads with a request of its own, though an equal refetch hangs', fakeAsync(() => {
      mockBackend(withCache());
      const [one, other] = [open(getUrl('cars')), open(getUrl('cars'))];
      answerAll('old');
      TestBed.inject(ApiCache).invalidate();
      const hanging = next();
      one.reload();
      answerAll('new');
      hanging.flush('older');
      expect([one.now(), other.now()]).toEqual(['new', 'new']);
    }));

    it("drops a user's value at once, under a preview too, and rests after a sign-out", fakeAsync(() => {
      user.set('ann');
      mockBackend(withToken({ user, token: user }));
      const append = createAction((text: string) => postUrl(`notes/${text}`), {
        overlap: 'parallel',
      });
      const { now } = open(getUrl('cars'), {
        previews: [append.preview((value, text) => `${value}+${text}`)],
      });
      answerAll('ann');
      void append.run('private');
      next();
      expect(now()).toBe('ann+private');

      user.set('bob');
      TestBed.tick();
      void append.run('own');
      expect(now()).toBe('nothing');
      out()
        .find(({ request }) => request.method === 'GET')!
        .flush('bob');
      expect(now()).toBe('bob+own');

      user.set(null);
      TestBed.tick();
      fail(next(), 401);
      expect(now()).toBe('nothing');
    }));

    it('keeps its value and refetches when nobody becomes somebody', fakeAsync(() => {
      user.set(null);
      mockBackend(withToken({ user, token: user }));
      const { now } = open(getUrl('cars'));
      answerAll('public');
      user.set('ann');
      TestBed.tick();
      expect([now(), answerAll('ann'), now()]).toEqual(['public (refetching)', ['cars'], 'ann']);
    }));

    it('takes a failed preview off, and keeps one that succeeded until the refetch', fakeAsync(() => {
      mockBackend();
      const append = createAction((text: string) => postUrl(`cars/${text}`));
      const { now } = open(getUrl('cars'), {
        previews: [append.preview((value, text) => `${value}+${text}`)],
      });
      answerAll('list');
      void append.run('a');
      fail(next(), 400);
      expect(now()).toBe('list');
      void append.run('b');
      answerAll();
      expect([now(), answerAll('new'), now()]).toEqual(['list+b (refetching)', ['cars'], 'new']);
    }));

    it('runs a source that writes only on reload(), and never shows its answer to the next user', fakeAsync(() => {
      spyOn(console, 'warn');
      user.set('ann');
      mockBackend(withToken({ user, token: user }));
      const { now, reload } = open(postUrl('cars/search'));
      answerAll('first');
      dispatchEvent(new Event('online'));
      expect(out()).toEqual([]);
      reload();
      const forAnn = next();
      user.set('bob');
      TestBed.tick();
      expect([forAnn.cancelled, out(), now()]).toEqual([true, [], 'nothing']);
    }));
  });
}

describe('liveState()', () => {
  it('emits each state once, and does not loop on a write that responds to each', fakeAsync(() => {
    mockBackend();
    const { values } = watch(
      getUrl('mail').pipe(
        liveState(),
        tap(({ status }) => status === 'success' && watch(postUrl('mail/seen'))),
      ),
    );
    answerAll(['a']);
    expect([answerAll(), answerAll()]).toEqual([['mail/seen'], []]);
    TestBed.inject(ApiCache).invalidate();
    while (answerAll(['a']).length);
    const success = (isRefetching: boolean) => ({
      status: 'success',
      value: ['a'],
      isRefetching,
      refetchError: undefined,
      reload: values[0].reload,
    });
    expect(values).toEqual([
      { status: 'loading', reload: jasmine.any(Function) },
      success(false),
      success(true),
      success(false),
    ]);
    expect(values[3].value).toBe(values[1].value);
  }));
});

describe('two liveState() screens', () => {
  it('do not loop on the writes that respond to their states', fakeAsync(() => {
    let requests = 0;
    const server = ({ method }: { method: string }) =>
      timer(method === 'GET' ? 50 : 700).pipe(map(() => new HttpResponse({ body: requests++ })));
    mockBackend(withNetworkInterceptors([server]));
    const markSeen = tap(({ status }: any) => status === 'success' && watch(postUrl('mail/seen')));
    for (const pause of [3000, 30_000]) {
      watch(getUrl('mail').pipe(liveState(), markSeen));
      tick(pause);
    }
    const soFar = requests;
    tick(30_000);
    expect(requests).toBe(soFar);
  }));
});

describe('liveResource()', () => {
  const page = signal<number | undefined>(undefined);
  const read = () => (page() ? getUrl(`cars?page=${page()}`) : undefined);
  beforeEach(() => page.set(1));

  it("goes through a resource's statuses", fakeAsync(() => {
    mockBackend();
    page.set(undefined);
    const cars = resourceOf(read, { defaultValue: 'default' });
    const now = () => [cars.snapshot(), cars.isLoading()];
    expect([now(), cars.reload()]).toEqual([[{ status: 'idle', value: 'default' }, false], false]);
    page.set(1);
    expect([now(), cars.reload()]).toEqual([
      [{ status: 'loading', value: 'default' }, true],
      false,
    ]);
    TestBed.tick();
    answerAll('one');
    expect([cars.reload(), now()]).toEqual([true, [{ status: 'reloading', value: 'one' }, true]]);
    fail(next(), 404);
    expect([now(), cars.hasValue()]).toEqual([
      [{ status: 'error', error: cars.error()! }, false],
      false,
    ]);
    expect(() => cars.value()).toThrowMatching(({ cause }) => cause === cars.error());
    expect([cars.reload(), now()]).toEqual([
      true,
      [{ status: 'reloading', value: 'default' }, true],
    ]);
    const request = next();
    cars.destroy();
    expect([now(), request.cancelled, cars.reload()]).toEqual([
      [{ status: 'idle', value: 'default' }, false],
      true,
      false,
    ]);
  }));

  for (const keepPrevious of [true, false]) {
    it(`${keepPrevious ? 'keeps' : 'drops'} the old value while new arguments load`, fakeAsync(() => {
      mockBackend();
      const cars = resourceOf(read, { keepPrevious });
      const loading = { status: 'loading', value: keepPrevious ? 'one' : undefined } as const;
      answerAll('one');
      for (const number of [2, 3]) {
        page.set(number);
        expect(cars.snapshot()).toEqual(loading);
        TestBed.tick();
        expect(cars.snapshot()).toEqual(loading);
      }
      expect([answerAll('three'), cars.snapshot()]).toEqual([
        ['cars?page=3'],
        { status: 'resolved', value: 'three' },
      ]);
    }));
  }

  it("drops a user's value before any effect has run, even under keepPrevious, and is idle at rest", fakeAsync(() => {
    const user = signal<string | null>('ann');
    mockBackend(withToken({ user, token: user }));
    const cars = resourceOf(read, { keepPrevious: true });
    answerAll('ann');
    page.set(2);
    user.set(null);
    expect(cars.snapshot()).toEqual({ status: 'loading', value: undefined });
    TestBed.tick();
    expect(cars.snapshot()).toEqual({ status: 'loading', value: undefined });
    answerAll('public');
    user.set('bob');
    TestBed.tick();
    answerAll('bob');
    user.set(null);
    TestBed.tick();
    fail(next(), 401);
    expect([cars.snapshot(), cars.reload()]).toEqual([{ status: 'idle', value: undefined }, false]);
  }));

  it('rests after a sign-out that also changes its arguments', fakeAsync(() => {
    const [user, onExpired] = [signal<string | null>('ann'), jasmine.createSpy('onExpired')];
    mockBackend(withToken({ user, token: user, onExpired }));
    const cars = resourceOf(() => getUrl(`cars?mine=${!!user()}`));
    answerAll();
    user.set(null);
    TestBed.tick();
    fail(next(), 401);
    expect([cars.status(), onExpired.calls.count()]).toEqual(['idle', 0]);
  }));

  it('says that a reload has failed, though staleIfOffline has an answer', fakeAsync(() => {
    mockBackend(withCache({ staleIfOffline: true }));
    const cars = resourceOf(read);
    answerAll('old');
    cars.reload();
    fail(next(), 0);
    expect([cars.value(), cars.refetchError()?.kind]).toEqual(['old', 'network']);
  }));

  it('undoes a change in place when its save meets a conflict', fakeAsync(() => {
    mockBackend(withCache());
    const cars = resourceOf<any>(read);
    answerAll([{ id: 1, done: false }]);
    cars.value()[0].done = true;
    watch(postUrl('cars/1'));
    fail(next(), 409);
    answerAll([{ id: 1, done: false }]);
    expect(cars.value()).toEqual([{ id: 1, done: false }]);
  }));

  it('notifies nothing that depends on its value of an equal answer, frozen or previewed', fakeAsync(() => {
    mockBackend();
    const add = createAction(() => postUrl('other'));
    const cars = resourceOf<object[]>(read, {
      previews: [add.preview((list) => [...list, { id: 2 }])],
    });
    const derive = jasmine.createSpy().and.callFake(() => Object.freeze(cars.value()));
    const derived = computed(derive);
    answerAll([{ id: 1 }]);
    void add.run();
    next();
    derived();
    dispatchEvent(new Event('online'));
    expect([answerAll([{ id: 1 }]).length, derived(), derive.calls.count()]).toEqual([
      1,
      [{ id: 1 }, { id: 2 }],
      1,
    ]);
  }));

  it('has an error if its function throws or gives a Promise, and is idle if its source is empty', () => {
    spyOn(console, 'error');
    const [thrown, promised, empty] = [() => JSON.parse(''), async () => 1, () => EMPTY].map(
      (one: any) => resourceOf(one),
    );
    expect([thrown.error()?.cause, promised.error()?.cause, empty.status()]).toEqual([
      jasmine.any(SyntaxError),
      jasmine.any(DefinitionError),
      'idle',
    ]);
    expect(() => liveResource(() => of(1))).toThrowError(/injection context/);
  });
});
