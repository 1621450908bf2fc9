import { signal } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Api,
  asObservable,
  Cached,
  createAction,
  createPager,
  GET,
  live,
  liveState,
  PUT,
  Updates,
  withAuth,
  withCache,
  withEnvelope,
  withToken,
} from 'ngx-retrofit';
import { forkJoin, Observable, of, tap } from 'rxjs';
import { z } from 'zod';
import { fail, mockBackend, until, valueOf, watch } from '../../../test/calls';
import { getUrl } from '../../../test/reads';
import { answerAll, declareApi, next, out, save } from '../../../test/screens';
import { overTheWire } from '../../../test/wire';

const api = declareApi({
  'GET cars': [],
  'GET cars/search': [],
  'GET cars/{id}': [],
  'GET cars/{id}/notes': [],
  'GET cars/{id}/notes/{note}': [],
  'GET cars/{id}/notes/{note}/replies': [],
  'PUT cars/{id}': [Updates()],
  'PUT cars/{id}/notes/{note}': [Updates()],
  'POST cars/update': [Updates()],
  'POST cars/{slug}/favorite': [Updates('slug')],
  'GET cars/odd': [Updates()],
});

/** Opens a screen that has this answer, and gives the way to see what it shows. */
function shown(source: Observable<unknown>, answer: unknown): () => any {
  const { values } = watch(source.pipe(live()));
  answerAll(answer);
  return () => values.at(-1);
}

describe('@Updates', () => {
  const [old, other] = [
    { id: 2, name: 'old' },
    { id: 3, name: 'other' },
  ];
  const [saved, updated] = [
    { id: 2, name: 'new', extra: true },
    { id: 2, name: 'new' },
  ];

  for (const [what, before, after] of [
    ['the answer itself', { ...old, own: 1 }, { ...updated, own: 1 }],
    ['an item of a list', [other, old, null], [other, updated, null]],
    ['an item of a list in a wrapper', { rows: [old], total: 1 }, { rows: [updated], total: 1 }],
    ['nothing inside another thing', { id: 9, parts: [old] }, { id: 9, parts: [old] }],
    [
      'nothing deeper, and nothing that is no list',
      { page: { rows: [old] }, one: old },
      { page: { rows: [old] }, one: old },
    ],
    ['nothing whose key is only alike', [{ ...old, id: '2' }], [{ ...old, id: '2' }]],
  ] as const) {
    it(`changes ${what}`, fakeAsync(() => {
      mockBackend(withCache());
      const screen = shown(api['GET cars'](), before);
      save(api['PUT cars/{id}'](2), saved);
      expect(screen()).toEqual(after);
    }));
  }

  it("is on screen before the write's subscriber has its value, even with a slow token, and is then refetched", fakeAsync(() => {
    mockBackend(withCache(), withToken({ token: async () => 't' }));
    const screen = shown(api['GET cars'](), [old, other]);
    const before = screen();
    let seen: any;
    watch(
      api['POST cars/update']().pipe(
        tap((answer: any) => ((seen = screen()), (answer.name = 'mutated'))),
      ),
    );
    answerAll(saved);
    expect([seen, seen[1] === before[1]]).toEqual([[updated, other], true]);
    expect([answerAll([other]), screen()]).toEqual([['cars'], [other]]);
  }));

  it('leaves out reads below the thing, above its collection and beside its owner, and those of other classes', fakeAsync(() => {
    mockBackend(withCache());
    const reads = {
      note: api['GET cars/{id}/notes/{note}'](1, 2),
      notes: api['GET cars/{id}/notes'](1),
      replies: api['GET cars/{id}/notes/{note}/replies'](1, 2),
      car: api['GET cars/{id}'](1),
      cars: api['GET cars'](),
      search: api['GET cars/search'](),
      otherClass: getUrl('cars/1/notes?all'),
      otherCar: api['GET cars/{id}/notes'](5),
    };
    const screens = Object.entries(reads).map(
      ([name, read]) => [name, shown(read, [old])] as const,
    );
    save(api['PUT cars/{id}/notes/{note}'](1, 2), saved);
    expect(
      screens.filter(([, screen]) => screen()[0].name === 'new').map(([name]) => name),
    ).toEqual(['note', 'notes']);
  }));

  it('goes by another key, whatever a URL makes of its value', fakeAsync(() => {
    mockBackend(withCache());
    const article = { slug: 'a b@c', likes: 0 };
    const [list, below] = [api['GET cars'](), api['GET cars/{id}/notes']('a b@c')].map((read) =>
      shown(read, [article]),
    );
    save(api['POST cars/{slug}/favorite']('a b@c'), { ...article, likes: 1 });
    expect([list()[0].likes, below()[0].likes]).toEqual([1, 0]);
  }));

  it('changes a remembered answer, so that coming back shows the edit', fakeAsync(() => {
    mockBackend(withCache({ keepFor: 1000 }));
    const list = watch(api['GET cars']().pipe(liveState()));
    answerAll([old]);
    list.subscription.unsubscribe();
    save(api['PUT cars/{id}'](2), saved);
    expect(watch(api['GET cars']().pipe(liveState())).values[0].value).toEqual([updated]);
  }));

  it('works between the envelope and the schema', fakeAsync(() => {
    const car = z.object({ id: z.number(), at: z.string().transform((text) => new Date(text)) });
    @Api('cars')
    class CarApi {
      @GET() list() {
        return asObservable(z.array(car));
      }
      @PUT() @Updates() save() {
        return asObservable(z.any().transform(() => 'something else'));
      }
    }
    mockBackend(withCache(), withEnvelope({ success: 0 }));
    const cars = TestBed.inject(CarApi);
    const screen = shown(cars.list(), { code: 0, data: [{ id: 1, at: '2020-01-01' }] });
    save(cars.save(), { code: 0, data: { id: 1, at: '2021-01-01' } });
    expect(screen()).toEqual([{ id: 1, at: new Date('2021-01-01') }]);
    save(cars.save(), { code: 0, data: { id: 1, at: 5 } });
    answerAll({ code: 0, data: [] });
    expect(screen()).toEqual([]);
  }));

  it("reaches a live pager's later pages with no request, also while they are only kept", fakeAsync(() => {
    mockBackend(withCache({ keepFor: 1000 }));
    const load = (page: number) => (page === 1 ? api['GET cars']() : api['GET cars/search']());
    const pager = createPager({ first: 1, load, live: live(), keep: true });
    const { values, subscription } = watch(pager.state$);
    answerAll({ items: [other], next: 2 });
    pager.loadMore();
    answerAll({ items: [old] });
    save(api['PUT cars/{id}'](2), saved);
    expect(values.at(-1).items).toEqual([other, updated]);
    subscription.unsubscribe();
    save(api['PUT cars/{id}'](3), { id: 3, name: 'new' });
    expect([watch(pager.state$).values[0].items, out().length]).toEqual([
      [{ id: 3, name: 'new' }, updated],
      1,
    ]);
  }));

  it('reaches a live pager whose next page is on its way, and that page is read anew', fakeAsync(() => {
    mockBackend(withCache());
    const load = (page: number) => (page === 1 ? api['GET cars']() : api['GET cars/search']());
    const pager = createPager({ first: 1, load, live: live() });
    const { values } = watch(pager.state$);
    answerAll({ items: [old], next: 2 });
    pager.loadMore();
    const early = next();
    watch(api['PUT cars/{id}'](2));
    next().flush(saved);
    expect([values.at(-1).items, values.at(-1).loading, early.cancelled]).toEqual([
      [updated],
      true,
      true,
    ]);
  }));

  it('reaches a screen that also has a read which the cache leaves alone', fakeAsync(() => {
    mockBackend(withCache());
    const stats = declareApi({ 'GET stats': [Cached(false)] })['GET stats'];
    const screen = shown(forkJoin([api['GET cars'](), stats()]), [old]);
    save(api['PUT cars/{id}'](2), saved);
    expect([screen(), answerAll()]).toEqual([
      [[updated], [old]],
      ['cars', 'stats'],
    ]);
  }));

  it('does not end the preview of another write, whose effect it lacks', fakeAsync(() => {
    mockBackend(withCache());
    const add = createAction(() => api['POST cars/update']());
    const { values } = watch(
      api['GET cars']().pipe(
        live(),
        add.preview((list: any) => [...list, other]),
      ),
    );
    answerAll([old]);
    void add.run();
    answerAll(other);
    save(api['PUT cars/{id}'](2), saved);
    expect(values.at(-1)).toEqual([updated, other]);
  }));

  it('changes nothing if the user changed while the write was out, and brings no value of the last user back', fakeAsync(() => {
    const user = signal('ann');
    mockBackend(withCache(), withToken({ user }));
    const { values } = watch(api['GET cars']().pipe(liveState()));
    answerAll([old]);
    watch(api['PUT cars/{id}'](2));
    const write = next();
    user.set('bob');
    save(api['PUT cars/{id}'](2), saved);
    expect(values.at(-1).status).toBe('loading');
    tick(1000);
    answerAll([{ id: 2, name: 'bob' }]);
    write.flush(saved);
    expect(values.at(-1).value).toEqual([{ id: 2, name: 'bob' }]);
  }));

  it('works after a refresh that has emptied the cache', fakeAsync(() => {
    let token = 'old';
    mockBackend(withCache(), withAuth({ token: () => token, refresh: () => of((token = 'new')) }));
    const screen = shown(api['GET cars'](), [old]);
    watch(api['PUT cars/{id}'](2));
    fail(next(), 401);
    answerAll(saved);
    expect(screen()).toEqual([updated]);
  }));

  it('does not loop where a subscriber responds to each value with such a write', fakeAsync(() => {
    mockBackend(withCache());
    watch(
      api['GET cars']().pipe(
        live(),
        tap(() => watch(api['PUT cars/{id}'](2))),
      ),
    );
    answerAll([old]);
    answerAll(saved);
    tick(5000);
    expect(out()).toEqual([]);
  }));

  for (const [what, settings, method, answer, warning] of [
    ['without the cache', [], 'POST cars/update', saved, 'without the cache'],
    ['on a read', [withCache()], 'GET cars/odd', saved, 'on a read'],
    ['where the answer lacks the key', [withCache()], 'POST cars/update', true, "property 'id'"],
  ] as const) {
    it(`says that it does nothing ${what}`, fakeAsync(() => {
      const warn = spyOn(console, 'warn');
      mockBackend(...settings);
      [1, 2].forEach(() => save(api[method](), answer));
      expect(warn).toHaveBeenCalledOnceWith(
        jasmine.stringMatching(`@Updates does nothing.*${warning}`),
      );
    }));
  }
});

overTheWire('@Updates', (wire) => {
  it('lets a second edit send the version that the first one made, while the refetch hangs', async () => {
    wire().provide(withCache());
    await wire().reply(
      { json: { id: 2, version: 1 } },
      { json: { id: 2, version: 2 } },
      { end: 'never' },
    );
    const { values, subscription } = watch(api['GET cars/{id}'](2).pipe(live()));
    await until(() => values.length);
    await valueOf(api['PUT cars/{id}'](2));
    expect(values.at(-1).version).toBe(2);
    await wire().until((requests) => requests.length === 3);
    subscription.unsubscribe();
  });
});
