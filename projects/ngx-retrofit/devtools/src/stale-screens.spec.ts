import { HttpClient, HttpInterceptorFn, withInterceptors } from '@angular/common/http';
import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import axe from 'axe-core';
import {
  Anonymous,
  Api,
  ApiActivity,
  ApiCache,
  asObservable,
  Body,
  createPager,
  DELETE,
  GET,
  Invalidates,
  live,
  liveResource,
  liveState,
  Path,
  POST,
  provideRetrofit,
  Query,
  ReadOnly,
  RetrofitFeature,
  retrofitInterceptor,
  Url,
  withActivity,
  withAuth,
  withCache,
  withCallInterceptors,
  withEnvelope,
  withErrorHandler,
  withNetworkInterceptors,
  withRetry,
  withToken,
} from 'ngx-retrofit';
import { withDevtools } from 'ngx-retrofit/devtools';
import { map, Observable, tap } from 'rxjs';
import { declare, errorOf, Outcome, until, valueOf, watch } from '../../test/calls';
import { Panel } from '../../test/inspector';
import { overTheWire, provideHttpOver, Reply } from '../../test/wire';

@Api('issues')
class IssueApi {
  @GET('{id}/comments') comments(
    @Path('id') id: number,
    @Query('page') page?: number,
  ): Observable<any> {
    return asObservable();
  }
}

@Api()
class CommentApi {
  @DELETE('comments/{id}') remove(@Path('id') id: number): Observable<unknown> {
    return asObservable();
  }
  @POST('likes') like(): Observable<unknown> {
    return asObservable();
  }
}

const FOUND = [
  'IssueApi.comments is stale after CommentApi.remove',
  "@Invalidates({ path: 'issues/*/comments' })",
];

/** Well over the time that a check takes to begin. */
const pause = () => new Promise((resolve) => setTimeout(resolve, 200));

overTheWire('"Find stale screens"', (wire) => {
  let issues: IssueApi;
  let comments: CommentApi;
  let panel: Panel;

  function setUp(...features: RetrofitFeature[]): void {
    wire().provide(withDevtools(), ...features);
    start();
  }

  function start(): void {
    [issues, comments] = [TestBed.inject(IssueApi), TestBed.inject(CommentApi)];
    panel = new Panel();
    panel.toggleStaleSearch();
  }

  async function open(json: unknown, source = issues.comments(7)): Promise<Outcome> {
    await wire().reply({ json });
    const screen = watch(source.pipe(live()));
    await until(() => screen.values.length);
    return screen;
  }

  /** Makes a write, after which the server gives these replies. */
  async function write(replies: Reply[], call = comments.remove(3)): Promise<void> {
    await wire().reply({ json: { code: 0 } }, ...replies);
    await valueOf(call);
  }

  const checked = (count: number) => until(() => panel.checkedReads() >= count);
  const methods = async () => (await wire().requests()).map(({ method }) => method).join(' ');

  it('names the write, the read and the line, once, and says so on the button', async () => {
    setUp();
    await open([1, 2, 3]);
    await write([{ json: [1, 2] }]);
    await checked(1);
    await write([{ json: [1] }], comments.remove(2));
    await checked(2);
    expect([panel.findings(), panel.opener.textContent]).toEqual([
      [FOUND],
      'HTTP · 1 stale screen',
    ]);
    expect((await axe.run(panel.root.host)).violations.map(({ id }) => id)).toEqual([]);

    panel.find('button', 'Clear findings').click();
    expect([panel.findings(), panel.opener.textContent]).toEqual([[], 'HTTP']);
  });

  it('sends nothing while it is off, and does not blame a later write for that time', async () => {
    setUp();
    panel.toggleStaleSearch();
    await open([1, 2, 3]);
    await write([{ json: [1, 2] }]);
    await pause();
    expect(await methods()).toBe('GET DELETE');

    panel.toggleStaleSearch();
    await checked(1);
    await write([{ json: [1, 2] }], comments.like());
    await checked(2);
    expect(panel.findings()).toEqual([]);
  });

  it('aborts its read when it is turned off', async () => {
    setUp();
    await open([1]);
    await write([{ end: 'never' }]);
    await wire().until((requests) => requests.length === 3);
    panel.toggleStaleSearch();
    await until(async () => (await wire().last()).aborted);
    expect(await methods()).toBe('GET DELETE GET');
  });

  it('changes no screen or cache, shows no activity or call, and passes the browser cache', async () => {
    const busy: boolean[] = [];
    const note: HttpInterceptorFn = (request, next) => {
      busy.push(TestBed.inject(ApiActivity).busy());
      return next(request);
    };
    setUp(withCache({ ttl: 60_000 }), withActivity(), withNetworkInterceptors([note]));
    await wire().reply({ json: [1, 2, 3], headers: { 'cache-control': 'max-age=600' } });
    const effects = jasmine.createSpy('tap');
    const screen = watch(issues.comments(7).pipe(tap(effects), live()));
    await until(() => screen.values.length);
    await write([{ json: [1, 2] }]);
    await checked(1);
    expect(panel.findings()).toEqual([FOUND]);
    expect(panel.rows()).toEqual(['200 IssueApi.comments', '200 CommentApi.remove']);
    expect([screen.values, effects.calls.count()]).toEqual([[[1, 2, 3]], 1]);
    expect(busy).toEqual([true, true, false, false]);
    expect(await valueOf(issues.comments(7))).toEqual([1, 2, 3]);
    expect(panel.held('Remembered answers')[0][2]).toBe('[1,2,3]');
  });

  for (const status of [401, 503]) {
    it(`tells the app nothing when its read gets ${status}, and does not try again`, async () => {
      const told = jasmine.createSpy('told');
      setUp(
        withAuth({ token: () => 't', refresh: told, onExpired: told }),
        withErrorHandler(told),
        withRetry({ delay: 1 }),
      );
      const screen = await open([1]);
      await write([{ status }]);
      await wire().until((requests) => requests.length === 3);
      await pause();
      expect([await methods(), told.calls.count(), screen.error, panel.findings()]).toEqual([
        'GET DELETE GET',
        0,
        undefined,
        [],
      ]);
    });
  }

  it('checks liveState, liveResource and each page of a live pager, an equal read once', async () => {
    setUp();
    await wire().reply({ json: [1] });
    const states = [1, 2].map(() => watch(issues.comments(1).pipe(liveState())));
    const injector = TestBed.inject(Injector);
    const resource = liveResource(() => issues.comments(2), { injector });
    const pager = createPager({
      first: 1,
      live: live(),
      load: (page: number) =>
        issues.comments(3, page).pipe(map((items: number[]) => ({ items, next: page + 1 }))),
    });
    const pages = watch(pager.state$);
    await until(() => pages.values.at(-1).items.length === 1);
    pager.loadMore();
    await until(() => pages.values.at(-1).items.length === 2 && resource.hasValue());
    await until(() => states.every(({ values }) => values.length > 1));
    expect(panel.pick('page=2')[0]).toBe('A pager reads its next page');

    // Counted, because WebKit may answer two equal reads in flight with one request.
    const reads = (await wire().requests()).length;
    await write([{ json: [1] }]);
    await checked(5);
    const urls = (await wire().requests()).slice(reads + 1).map(({ url }) => url);
    expect(urls.sort()).toEqual([
      '/issues/1/comments',
      '/issues/2/comments',
      '/issues/3/comments?page=1',
      '/issues/3/comments?page=2',
    ]);
  });

  it("ignores an envelope's time, and what the app has done to its value", async () => {
    setUp(withEnvelope({ success: 0 }));
    const screen = await open({ code: 0, time: 1, data: [2, 1] });
    screen.values[0].sort();
    await write([{ json: { code: 0, time: 2, data: [2, 1] } }]);
    await checked(1);
    expect([panel.findings(), await methods()]).toEqual([[], 'GET DELETE GET']);
  });

  it('sends a search as it was, whatever the app has done to its argument since', async () => {
    setUp();
    const filter = { text: 'fern' };
    await open([1], declare([POST('search'), ReadOnly()], [Body()])(filter));
    filter.text = 'rose';
    await write([{ json: [1] }]);
    await checked(1);
    expect((await wire().last()).body).toBe('{"text":"fern"}');
  });

  it('leaves out what differs on every read, and still finds a change beside it', async () => {
    setUp();
    const answer = (time: number, tips: number[], total: number) => ({
      json: { time, tips: tips.map((id) => ({ id })), total },
    });
    await open(answer(1, [1, 2, 3], 5).json);
    await write([answer(2, [3, 1, 2], 5), answer(3, [3, 2, 1], 5)], comments.like());
    await checked(1);
    await write([answer(4, [1, 3, 2], 4), answer(5, [2, 1, 3], 4)]);
    await checked(2);
    expect(panel.findings()).toEqual([FOUND]);
    expect(panel.find('.stale li').textContent).toContain('Changed in its answer: total.');
  });

  it('does not blame the next write for a screen that is stale already', async () => {
    setUp();
    await open([1, 2]);
    await write([{ json: [1] }]);
    await checked(1);
    await write([{ json: [1] }], comments.like());
    await checked(2);
    expect(panel.findings()).toEqual([FOUND]);
  });

  it('names both of two writes that it cannot tell apart, until it can', async () => {
    setUp();
    await open([1, 2, 3]);
    await wire().reply({ json: [1, 2] });
    await Promise.all([valueOf(comments.like()), valueOf(comments.remove(3))]);
    await checked(1);
    expect(panel.findings()).toEqual([
      ['IssueApi.comments is stale after one of 2 writes', FOUND[1], FOUND[1]],
    ]);
    await write([{ json: [1] }]);
    await checked(2);
    expect(panel.findings()).toEqual([FOUND]);
  });

  it('finds a screen whose thing has gone', async () => {
    setUp();
    await open([1]);
    await write([{ status: 404 }]);
    await checked(1);
    expect(panel.find('.stale li').textContent).toContain('It now gets 404.');
  });

  it('leaves a screen that the write invalidates, or that the app invalidates after it', async () => {
    setUp();
    const screen = await open([1, 2, 3]);
    await write([{ json: [1, 2] }], declare([POST('issues/7/comments')])());
    await pause();
    await write([{ json: [1] }]);
    TestBed.inject(ApiCache).invalidate({ path: 'issues' });
    await until(() => screen.values.length === 3);
    await pause();
    expect([await methods(), panel.findings()]).toEqual(['GET POST GET DELETE GET', []]);
  });

  it('drops its answer if the screen has been invalidated meanwhile', async () => {
    let reads = 0;
    const invalidate = () => TestBed.inject(ApiCache).invalidate();
    const atLastRead: HttpInterceptorFn = (request, next) =>
      request.method === 'GET' && ++reads === 3
        ? next(request).pipe(tap(({ type }) => type && invalidate()))
        : next(request);
    setUp(withNetworkInterceptors([atLastRead]));
    const screen = await open([1, 2]);
    await write([{ json: [1] }]);
    await until(() => screen.values.length === 2);
    expect([reads, panel.findings()]).toEqual([4, []]);
  });

  it('reads nothing after a refused write, and does not suspect it later', async () => {
    setUp(withEnvelope({ success: 0 }));
    await open({ code: 0, data: [1, 2] });
    await wire().reply({ status: 422 }, { json: { code: 7 } });
    await errorOf(comments.like());
    await errorOf(comments.like());
    await pause();
    expect(await methods()).toBe('GET POST POST');
    await write([{ json: { code: 0, data: [1] } }]);
    await checked(1);
    expect(panel.findings()).toEqual([FOUND]);
  });

  it("reads nothing after a refresh's write, and goes on with the new token", async () => {
    let token = 'first';
    const renew = declare([POST('renew'), Anonymous()]);
    const refresh = () => renew().pipe(tap(() => (token = 'second')));
    setUp(withAuth({ token: () => token, refresh }));
    await open([1, 2]);
    await wire().reply({ status: 401 }, { json: [1] });
    await valueOf(issues.comments(8));
    await pause();
    expect(await methods()).toBe('GET GET POST GET');
    await write([{ json: [1] }]);
    await checked(1);
    expect(panel.findings()).toEqual([FOUND]);
  });

  for (const knowsUser of [true, false]) {
    it(`does not blame a sign-in as someone else, ${knowsUser ? 'with' : 'without'} user()`, async () => {
      const name = signal('ann');
      setUp(withToken({ token: name, user: knowsUser ? name : undefined }));
      await open(['of ann']);
      await write([{ json: ['of bob'] }], comments.like().pipe(tap(() => name.set('bob'))));
      await wire().until((requests) => requests.length === 3);
      await pause();
      expect(panel.findings()).toEqual([]);
    });
  }

  it('comes to an end beside an interceptor that writes for each read', async () => {
    const report: HttpInterceptorFn = (request, next) => {
      if (request.method === 'GET') comments.like().subscribe();
      return next(request);
    };
    setUp(withCallInterceptors([report]));
    await open([1]);
    await checked(4);
    await pause();
    await pause();
    expect(panel.checkedReads()).toBe(4);
  });

  it('masks secrets', async () => {
    setUp();
    const read = declare([GET('invites/{token}')], [Path('token'), Query('apiKey')]);
    await open({ password: 's3cret-a' }, read('s3cret-b', 's3cret-c'));
    const reset = declare([POST('reset/{token}')], [Path('token')]);
    await write([{ json: { password: 's3cret-d' } }], reset('s3cret-b'));
    await checked(1);
    expect(panel.findings()[0][1]).toBe("@Invalidates({ path: 'invites/{token}' })");
    expect(panel.root.innerHTML).not.toContain('s3cret');
  });

  const [id, encoded] = [Path('id'), Path('file', { encoded: true })];
  const pastes: [string, string, ParameterDecorator, unknown, string][] = [
    ['another value', 'issues/{id}/comments', id, 7, "'issues/*/comments'"],
    ['the same value', 'stats/{id}/votes?full=1', id, 3, "'stats/{id}/votes'"],
    ['another name', 'stats/{issue}', Path('issue'), 3, "'stats/*'"],
    ['quotes', "People('{id}')/Trips", id, 'ann', "'People(\\'*\\')/Trips'"],
    ['slashes in a value', 'files/{file}/info', encoded, 'a/b/c', "'files/*'"],
    ['no template', '', Url(), 'feeds/new', "'feeds/new'"],
  ];
  for (const [title, template, parameter, value, expected] of pastes) {
    it(`gives a line that fixes the screen, for a read with ${title}`, async () => {
      setUp();
      const screen = await open([1, 2], declare([GET(template)], [parameter])(value));
      await write([{ json: [1] }]);
      await checked(1);
      const [[, line]] = panel.findings();
      expect(line).toBe(`@Invalidates({ path: ${expected} })`);

      const pasted = new Function('Invalidates', `return ${line.slice(1)}`)(Invalidates);
      await write([{ json: [] }], declare([DELETE('comments/{id}'), pasted], [id])(3));
      await until(() => screen.values.length === 2);
      expect(screen.values[1]).toEqual([]);
    });
  }

  it('gives a call that fixes the screen, where both requests are plain', async () => {
    const { backend, baseUrl } = wire();
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver(backend, withInterceptors([retrofitInterceptor()])),
        provideRetrofit({ baseUrl }, withDevtools()),
      ],
    });
    start();
    const http = TestBed.inject(HttpClient);
    const screen = await open([1, 2], http.get(`${baseUrl}/issues/7/comments`));
    await write([{ json: [1] }], http.delete(`${baseUrl}/comments/3`));
    await checked(1);
    const [[, line]] = panel.findings();
    expect(line).toBe("apiCache.invalidate({ path: 'issues/7/comments' })");
    new Function('apiCache', line)(TestBed.inject(ApiCache));
    await until(() => screen.values.length === 2);
  });
});
