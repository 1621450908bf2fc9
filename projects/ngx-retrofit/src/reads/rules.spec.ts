import {
  HttpClient,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Anonymous,
  ApiCache,
  Cached,
  CacheEntry,
  createAction,
  DefinitionError,
  GET,
  Invalidates,
  live,
  provideRetrofit,
  ReadOnly,
  retrofitInterceptor,
  withAuth,
  withCache,
  withCallInterceptors,
  withCommonParams,
  withEnvelope,
  withTabSync,
  withToken,
} from 'ngx-retrofit';
import { map, merge, Observable, of, tap } from 'rxjs';
import { declare, fail, mockBackend, sent, until, valueOf, watch } from '../../test/calls';
import { asksServer, getUrl, postUrl } from '../../test/reads';
import { answerAll, declareApi, next, out, save, urlsOf } from '../../test/screens';
import { overTheWire } from '../../test/wire';

const TTL = { ttl: 60_000 };

/** Which of the URLs a write invalidates. The screens and the cache must agree on that. */
function invalidatedBy(write: () => Observable<unknown> | void, urls: string[]): string[] {
  const act = () => {
    const call = write();
    if (call) save(call);
  };
  urls.forEach((url) => asksServer(url));
  act();
  const dropped = urls.filter((url) => asksServer(url));

  const screens = urls.map((url) => watch(getUrl(url).pipe(live())));
  act();
  expect(answerAll()).withContext('the screens').toEqual(jasmine.arrayWithExactContents(dropped));
  screens.forEach(({ subscription }) => subscription.unsubscribe());
  return dropped;
}

describe('a write invalidates', () => {
  const CAR_ACTIONS = ['GET car/list', 'GET car/detail', 'GET car/get/{id}', 'GET bike/list'];
  const CARS = [
    'GET cars',
    'GET cars/{id}',
    'GET cars/{id}/photos',
    'GET cars/search',
    'GET cars/featured/{color}',
  ];
  const ACTION_URLS = ['car/list', 'car/detail?id=7', 'car/get/7'];
  const VIEWS = ['cars/search', 'cars/featured/red'];

  /** The write, the other methods of its class, the URLs that it invalidates, and those that it keeps. */
  const TABLE: [string, string[], string[], string[]][] = [
    ['POST car/update', CAR_ACTIONS, ACTION_URLS, ['bike/list', 'car/undeclared']],
    ['POST car/delete/{id}', CAR_ACTIONS, ACTION_URLS, ['bike/list']],
    ['POST car/listing', CAR_ACTIONS, ACTION_URLS, []],
    ['POST car/{id}/getaway', CAR_ACTIONS, ACTION_URLS, []],
    [
      'POST orders/{id}/cancel',
      ['GET orders/{key}/history'],
      ['orders/7/history'],
      ['orders/8/history'],
    ],
    ['POST orders/{id}:cancel', ['GET orders/open'], ['orders/open'], ['orders/8']],
    ['PUT cars/{id}', CARS, VIEWS, ['cars/8', 'cars/8/photos']],
    ['POST cars/{id}/favorite', CARS, [...VIEWS, 'cars/7/photos'], ['cars/8', 'cars/8/photos']],
    ['POST cars/{id}/comments', [...CARS, 'GET cars/{id}/comments'], VIEWS, ['cars/7/photos']],
    [
      'PUT shops/{id}/cars/{car}',
      ['GET shops/{id}/cars/{car}', 'GET shops/{id}/cars/new'],
      ['shops/7/cars/new'],
      ['shops/8/cars/new'],
    ],
    ['POST v1/orders', ['GET v1/orders', 'GET v1/users'], ['v1/orders'], ['v1/users']],
    ['POST import', ['GET stats'], [], ['stats']],
    [
      'PATCH Cars({id})',
      ['GET Cars({id})', 'GET Cars/Popular'],
      ['Cars', 'Cars(7)/Photos', 'Cars/Popular'],
      ['Cars(8)'],
    ],
    ['POST Cars', [], ['Cars(2)'], ['Carts(2)']],
    ['PUT cars/{id}.json', [], ['cars.json', 'cars/7/photos.json'], ['cars/8.json']],
    ['POST cars.json', [], ['cars/2.json'], ['carts.json']],
    ...[
      'list',
      'page/{n}',
      'getAll',
      'GetAll',
      'find_by_name',
      'count.do',
      'x:search',
      'QUERY',
    ].map((ending): [string, string[], string[], string[]] => [
      `POST car/${ending}`,
      CAR_ACTIONS,
      ['car'],
      ['car/detail', 'car/get/7'],
    ]),
  ];

  for (const [write, others, stale, kept] of TABLE) {
    it(`by ${write}: ${stale.join(', ') || 'nothing'}, and not ${kept.join(', ') || 'more'}`, fakeAsync(() => {
      mockBackend(withCache(TTL));
      const api = declareApi([write, ...others]);
      const values = [...write.matchAll(/{/g)].map(() => 7);
      expect(invalidatedBy(() => api[write](...values), [...stale, ...kept])).toEqual(stale);
    }));
  }

  it('the reads that its class inherits, below its path, and the POSTs that only read', fakeAsync(() => {
    mockBackend(withCache(TTL));
    const parent = declareApi({ 'GET list': [], 'POST find': [ReadOnly()], 'POST other': [] }).type;
    const api = declareApi(['POST save'], { path: 'car', parent });
    const urls = ['car/list', 'car/find', 'car/other', 'list'];
    expect(invalidatedBy(api['POST save'], urls)).toEqual(['car/list', 'car/find']);
  }));

  it('them also where an interceptor moves each request to another base', fakeAsync(() => {
    const move: HttpInterceptorFn = (request, next) =>
      next(request.clone({ url: request.url.replace('/api', '/api/v2') }));
    mockBackend(withCache(TTL), withCallInterceptors([move]));
    const api = declareApi(['GET car/list', 'POST car/update']);
    asksServer(api['GET car/list']());
    save(api['POST car/update']());
    expect(asksServer(api['GET car/list']())).toBeTrue();
  }));

  it('them in a store too', fakeAsync(() => {
    const store = new Map<string, CacheEntry>();
    mockBackend(withCache({ ...TTL, store }));
    const api = declareApi(['GET car/list', 'POST car/update']);
    ['car/list', 'bike/list'].forEach((url) => asksServer(url));
    tick();
    const [[key, entry]] = store;
    store.set(`${key} of another tab`, entry);
    save(api['POST car/update']());
    tick();
    expect([...store.values()].map(({ path }) => path)).toEqual([
      `${location.origin}/api/bike/list`,
    ]);
  }));

  for (const [path, stale, kept] of [
    [
      'issues/*/comments',
      ['issues', 'issues/1', 'issues/2/comments', 'issues/2/comments/3'],
      ['issues/1/labels', 'stats'],
    ],
    ['/issues/{id}/comments', ['issues', 'issues/7/comments'], ['issues/8', 'issues/8/comments']],
    ['', ['issues', 'stats/today'], []],
  ] as [string, string[], string[]][]) {
    it(`with @Invalidates({ path: '${path}' }) what a write there would`, fakeAsync(() => {
      mockBackend(withCache(TTL));
      const api = declareApi({ 'DELETE comments/{id}': [Invalidates({ path })] });
      expect(invalidatedBy(() => api['DELETE comments/{id}'](7), [...stale, ...kept])).toEqual(
        stale,
      );
    }));
  }

  it('tags and paths that one @Invalidates mixes, and takes a value of * as text', fakeAsync(() => {
    mockBackend();
    const api = declareApi({ 'PUT notes/{id}': [Invalidates('sales', { path: 'log/{id}' })] });
    watch(getUrl('stats').pipe(live({ tags: ['sales'] })));
    ['log/*', 'log/8'].forEach((url) => watch(getUrl(url).pipe(live())));
    answerAll();
    save(api['PUT notes/{id}']('*'));
    expect(answerAll().sort()).toEqual(['log/*', 'stats']);
  }));

  it('nothing under a wrong @Invalidates, which is an error', () => {
    mockBackend();
    const api = declareApi({ 'PUT notes/{id}': [Invalidates({ path: 'log/{slug}' })] });
    expect(() => api['PUT notes/{id}'](1)).toThrowError(DefinitionError, /names {slug}/);
    expect(() => Invalidates({ tags: ['a'] } as any)).toThrowError(
      DefinitionError,
      /tags and paths/,
    );
  });

  for (const id of ['ann@example.com', 'urn:car:1', 'a b', 'Zoë (2)']) {
    it(`by invalidate() the read of ${id}, and not its neighbour's`, fakeAsync(() => {
      mockBackend();
      const get = declareApi(['GET orders/{id}'])['GET orders/{id}'];
      [id, `${id}x`, 'ann@example.org'].forEach((one) => watch(get(one).pipe(live())));
      const [url] = answerAll();
      TestBed.inject(ApiCache).invalidate({ path: `orders/${id}` });
      expect(answerAll()).toEqual([url]);
    }));
  }

  it('as a plain request by the same comparisons', fakeAsync(() => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([retrofitInterceptor()])),
        provideHttpClientTesting(),
        provideRetrofit({ baseUrl: '/api' }, withCache(TTL)),
      ],
    });
    const write = () => TestBed.inject(HttpClient).delete("/api/Users('a@b')");
    const urls = ['Users', "Users('a%40b')/Cars", "Users('c')"];
    expect(invalidatedBy(write, urls)).toEqual(urls.slice(0, 2));
  }));

  it('nothing if it never left the device', fakeAsync(() => {
    mockBackend(withCache(TTL));
    const onLine = spyOnProperty(navigator, 'onLine');
    const failing =
      (atStart: boolean, atEnd: boolean, status = 0) =>
      () => {
        onLine.and.returnValue(atStart);
        watch(postUrl('cars'));
        onLine.and.returnValue(atEnd);
        fail(next(), status);
      };
    const writes = [
      failing(false, false),
      failing(true, false),
      failing(false, true),
      failing(false, false, 504),
    ];
    expect(writes.map((write) => invalidatedBy(write, ['cars']).length)).toEqual([0, 1, 1, 1]);
  }));

  for (const [how, options, refuse] of [
    ['its status', {}, (request: any) => fail(request, 401)],
    ['its code', { expiredCodes: [99] }, (request: any) => request.flush({ code: 99 })],
    [
      'expiredWhen',
      { expiredWhen: ({ status }: any) => status === 202 },
      (request: any) => request.flush({}, { status: 202, statusText: 'Sign in' }),
    ],
  ] as const) {
    it(`nothing if it is refused as expired by ${how}`, fakeAsync(() => {
      mockBackend(withToken({ token: () => 't', ...options }), withEnvelope({ success: 0 }));
      watch(getUrl('cars').pipe(live()));
      answerAll({ code: 0, data: 1 });
      const write = watch(postUrl('cars'));
      refuse(next());
      tick(1000);
      expect([write.error.kind, out()]).toEqual(['expired', []]);
    }));
  }

  it('nothing if refresh() makes it, at once or after an await', fakeAsync(() => {
    const api = declareApi({
      'POST user/refresh': [Anonymous()],
      'POST user/confirm': [Anonymous()],
    });
    let token = 0;
    const refresh = async () => {
      await valueOf(api['POST user/refresh']());
      await valueOf(api['POST user/confirm']());
      token++;
    };
    mockBackend(withAuth({ token: () => `t${token}`, refresh }));
    watch(getUrl('user').pipe(live()));
    answerAll();
    watch(getUrl('other'));
    fail(next(), 401);
    expect([answerAll(), answerAll(), answerAll(), answerAll()]).toEqual([
      ['user/refresh'],
      ['user/confirm'],
      ['other'],
      [],
    ]);
    save(api['POST user/confirm']());
    expect(answerAll()).toEqual(['user']);
  }));
});

describe('a refetch that only the rules of a class have caused', () => {
  const api = declareApi(['GET car/list', 'POST car/update', 'POST car/list/add']);
  beforeEach(() => void mockBackend());

  it('emits only if its answer has changed, whatever the app did to the last one', fakeAsync(() => {
    const source = api['GET car/list']().pipe(map((ids) => new Set(ids.reverse())));
    const { values } = watch(source.pipe(live()));
    answerAll([1, 2]);
    save(api['POST car/update']());
    expect([answerAll([1, 2]), values.length]).toEqual([['car/list'], 1]);
    save(api['POST car/update']());
    answerAll([2, 1]);
    save(api['POST car/list/add']());
    answerAll([2, 1]);
    expect(values.length).toBe(3);
  }));

  it('emits an answer that the screen was given before, but had to withhold', fakeAsync(() => {
    const { values } = watch(merge(of('first'), api['GET car/list']()).pipe(live()));
    save(api['POST car/update']());
    const restarted = next();
    save(api['POST car/update']());
    restarted.flush('withheld');
    answerAll('withheld');
    expect(values.at(-1)).toBe('withheld');
  }));

  it('emits where a preview is waiting for the next value', fakeAsync(() => {
    const rename = createAction(api['POST car/update']);
    const { values } = watch(
      api['GET car/list']().pipe(
        live(),
        rename.preview(() => 'renamed'),
      ),
    );
    answerAll('old');
    void rename.run(undefined);
    answerAll();
    answerAll('old');
    expect(values).toEqual(['old', 'renamed', 'old']);
  }));
});

describe('withTabSync()', () => {
  it("passes on the reads that a write's class and its @Invalidates name", async () => {
    const otherTab = new BroadcastChannel('ngx-retrofit:');
    // This tab then gets its own message, as another tab would.
    otherTab.onmessage = ({ data }) => otherTab.postMessage(data);
    mockBackend(withTabSync());
    const api = declareApi({
      'GET car/list': [],
      'POST car/update': [Invalidates({ path: 'log/*' })],
    });
    save(api['POST car/update']());
    ['car/list', 'log/1', 'bike/list'].forEach((url) => watch(getUrl(url).pipe(live())));
    sent().forEach((request) => request.flush(1));

    const urls: string[] = [];
    await until(() => urls.push(...urlsOf(sent())));
    otherTab.close();
    expect(urls.sort()).toEqual(['car/list', 'log/1']);
  });
});

describe('the cache', () => {
  it('works under @Cached({ tags }) alone, with a ttl of 0', fakeAsync(() => {
    mockBackend();
    const stats = declare([GET('stats'), Cached({ tags: ['sales'] })]);
    watch(stats().pipe(live()));
    watch(stats());
    expect(answerAll()).toEqual(['stats']);
    TestBed.inject(ApiCache).invalidate({ tags: ['sales'] });
    expect([answerAll(), asksServer(stats())]).toEqual([['stats'], true]);
  }));

  it('says why it never hits when a common param is new in each request', fakeAsync(() => {
    const warn = spyOn(console, 'warn');
    let count = 0;
    const params = () => ({
      headers: { 'X-Request-Id': `s3cret${++count}`, 'Accept-Language': count > 1 ? 'de' : 'en' },
      query: { _: count },
    });
    mockBackend(withCache(TTL), withCommonParams(params), withToken({ token: () => `t${count}` }));
    for (let read = 0; read < 6; read++) asksServer(`cars?page=${read}`);
    expect(warn.calls.allArgs().flat()).toEqual([
      jasmine.stringMatching(
        /header "X-Request-Id" is different.*never hits.*withNetworkInterceptors/,
      ),
      jasmine.stringMatching(/query value "_"/),
    ]);
    expect(`${warn.calls.allArgs()}`).not.toContain('s3cret');
  }));
});

overTheWire('a screen on a back end whose URLs name actions', (wire) => {
  it("follows its writes with no tags, past the client's cache and the browser's", async () => {
    wire().provide(withCache(TTL), withEnvelope({ success: 0 }));
    const api = declareApi(['GET list', 'POST update'], { path: 'car' });
    const reply = (data: string) => ({
      json: { code: 0, data },
      headers: { 'cache-control': 'max-age=600' },
    });
    await wire().reply(reply('old'), reply('saved'), reply('new'));
    const seen: unknown[] = [];
    const { subscription } = watch(
      api['GET list']().pipe(
        live(),
        tap((value) => seen.push(value)),
      ),
    );
    await until(() => seen.length);
    await valueOf(api['POST update']());
    await until(() => seen.length > 1);
    subscription.unsubscribe();
    expect([seen, await valueOf(api['GET list']())]).toEqual([['old', 'new'], 'new']);
  });
});
