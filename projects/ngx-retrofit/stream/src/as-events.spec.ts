import { BrowserPlatformLocation, PlatformLocation } from '@angular/common';
import {
  HttpInterceptorFn,
  HttpResponse,
  HttpXsrfTokenExtractor,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { provideHttpClientTesting, TestRequest } from '@angular/common/http/testing';
import {
  ApplicationRef,
  createEnvironmentInjector,
  EnvironmentInjector,
  NgZone,
  PLATFORM_ID,
  provideZoneChangeDetection,
} from '@angular/core';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import fc from 'fast-check';
import {
  Abort,
  Api,
  ApiActivity,
  Body,
  exactJson,
  GET,
  live,
  LogEntry,
  POST,
  provideHttpInterceptors,
  provideRetrofit,
  withActivity,
  withAuth,
  withCache,
  withCommonParams,
  withConcurrency,
  withConverters,
  withEnvelope,
  withErrorHandler,
  withErrorMapper,
  withLogging,
  withTimeout,
  withToken,
} from 'ngx-retrofit';
import { asEvents, EventsOptions, ServerEvent } from 'ngx-retrofit/stream';
import { firstValueFrom, map, Observable, of, take, toArray } from 'rxjs';
import {
  declare,
  errorOf,
  fail,
  mockBackend,
  only,
  sent,
  until,
  valueOf,
  watch,
} from '../../test/calls';
import { getUrl } from '../../test/reads';
import { IN_FIREFOX, IN_WEBKIT, overTheWire, provideHttpOver, Reply, utf8 } from '../../test/wire';

const events = (options?: EventsOptions, ...more: MethodDecorator[]) =>
  declare([GET('feed'), ...more], [], () => asEvents(options!))();
const allOf = (source: Observable<any>) => valueOf(source.pipe(toArray()));
const dataOf = async (source: Observable<any>) => (await allOf(source)).map(({ data }) => data);
const hasIdWithoutData = (text: string) =>
  text
    .replace(/\r\n?/g, '\n')
    .split('\n\n')
    .some((block) => /^id(:|$)/m.test(block) && !/^data(:|$)/m.test(block));

overTheWire('asEvents()', (wire) => {
  it("agrees with the browser's EventSource, however the bytes are split", async () => {
    wire().provide();
    const names = [
      'data',
      'data',
      'data',
      'id',
      'event',
      'retry',
      '',
      'Data',
      'idx',
      '\ufeffdata',
      'ï»¿data',
    ];
    const values = ['', ':', ': ', ':a', ': a', ':  é€😀', ': a:b', ': \0', ': \u2028']
      // Firefox departs from the standard on a NUL.
      .filter((value) => !IN_FIREFOX || value !== ': \0');
    const line = fc
      .tuple(fc.constantFrom(...names), fc.constantFrom(...values))
      .map((parts) => parts.join(''));
    const ending = fc.constantFrom('\n', '\r', '\r\n');
    const lines = fc.array(
      fc.tuple(
        fc.oneof({ arbitrary: line, weight: 2 }, { arbitrary: fc.constant(''), weight: 1 }),
        ending,
      ),
      { minLength: 4, maxLength: 24, size: 'max' },
    );
    let compared = 0;

    const agree = async (mark: string, body: string[][], tail: number[], cuts: number[]) => {
      // Against the standard, Chromium loses the line that follows a mark and a blank line.
      fc.pre(!mark || body[0][0] !== '');
      // Against the standard, Firefox forgets an id that came without data.
      fc.pre(!IN_FIREFOX || !hasIdWithoutData(body.flat().join('')));
      // Against the standard, WebKit takes a leading mark for a part of the first field's name.
      fc.pre(!IN_WEBKIT || !(mark + body[0][0]).startsWith('\ufeff'));
      const bytes = [...utf8(mark + body.flat().join('')), ...tail];
      const places = [
        0,
        ...cuts.map((cut) => cut % bytes.length).sort((a, b) => a - b),
        bytes.length,
      ];
      await wire().reply({
        chunks: places.slice(1).map((end, place) => bytes.slice(places[place], end)),
      });

      const expected = await new Promise<object[]>((resolve) => {
        const seen: object[] = [];
        const source = new EventSource(`${wire().baseUrl}/feed`);
        for (const type of new Set([
          'message',
          ...values.map((value) => value.replace(/^: ?/, '')),
        ])) {
          source.addEventListener(type, ({ data, lastEventId }) =>
            seen.push({ type, data, id: lastEventId }),
          );
        }
        source.onerror = () => (source.close(), resolve(seen));
      });
      compared += expected.length;
      const [ours, theirs] = [await allOf(events({ reconnect: false })), expected].map((list) =>
        JSON.stringify(list),
      );
      if (ours !== theirs) throw new Error(`${ours} is not ${theirs}`);
    };

    const tails = fc.constantFrom(
      [],
      utf8('data: cut off'),
      utf8('data: €').slice(0, -1),
      utf8('data: a\r\r'),
      [...utf8('data:'), 0xff, 10, 10],
    );
    const property = fc.asyncProperty(
      fc.constantFrom('', '\ufeff'),
      lines,
      tails,
      fc.array(fc.nat(999), { maxLength: 12, size: 'max' }),
      agree,
    );
    await fc.assert(property, { seed: wire().backend.length, numRuns: 80 });
    expect(compared).toBeGreaterThan(80);
  });

  it('posts a body, emits each event as it comes, and closes the connection when it is left', async () => {
    wire().provide(
      withToken({ token: () => 't' }),
      withCommonParams({ query: { app: 'web' } }),
      withConverters(exactJson()),
    );
    await wire().reply({ chunks: ['event: word\ndata: {"a":1}\n\ndata:\n\n'], end: 'never' });
    const ask = declare([POST('chat')], [Body()], () => asEvents({ json: true }));
    expect(await firstValueFrom(ask({ id: 1n }))).toEqual({ type: 'word', data: { a: 1 }, id: '' });
    const [{ url, body, headers }] = await wire().until(([request]) => request.aborted);
    expect([url, body, headers['authorization'], headers['accept']]).toEqual([
      '/chat?app=web',
      '{"id":1}',
      'Bearer t',
      'text/event-stream',
    ]);
  });

  it('resumes by id after a cut in mid-event and after its end, through an expiry at each opening', async () => {
    let serial = 0;
    wire().provide(
      withEnvelope({ success: 0 }),
      withAuth({ token: () => `t${serial}`, expiredCodes: [99], refresh: () => of(serial++) }),
    );
    await wire().reply(
      { status: 401 },
      { chunks: ['retry: 1\nid: é€\ndata: 1\n\nid: 2\ndata: hal'], end: 'cut' },
      { json: { code: 99 } },
      { chunks: ['id: 2\ndata: 2\n\nid: 3\n\n'] },
      { status: 503 },
      { chunks: ['data: 4\n\n'] },
      { status: 204 },
    );
    expect((await allOf(events())).map(({ id, data }) => `${id} ${data}`)).toEqual([
      'é€ 1',
      '2 2',
      '3 4',
    ]);
    const inUtf8 = String.fromCharCode(...utf8('é€'));
    expect(
      (await wire().requests()).map(
        ({ headers }) => `${headers['authorization']} ${headers['last-event-id']}`,
      ),
    ).toEqual(
      ['t0 undefined', 't1 undefined', `t1 ${inUtf8}`, `t2 ${inUtf8}`, 't2 3', 't2 3', 't2 3'].map(
        (line) => `Bearer ${line}`,
      ),
    );
  });

  it('skips empty data under json, and emits it as text', async () => {
    wire().provide();
    await wire().reply({ chunks: ['data:\n\ndata: 1\n\n'] });
    expect(await dataOf(events({ json: true, reconnect: false }))).toEqual([1]);
    expect(await dataOf(events({ reconnect: false }))).toEqual(['', '1']);
  });

  it('ends at its until, and checks each event in order before a cut shows', async () => {
    wire().provide();
    await wire().reply(
      { chunks: ['data: 1\n\ndata: [DONE]\n\ndata: 2\n\n'], end: 'never' },
      { chunks: ['data: 1\n\ndata: 2\n\n'], end: 'cut' },
    );
    expect(await dataOf(events({ json: true, until: '[DONE]' }))).toEqual([1]);

    const validate = (value: any) =>
      new Promise<{ value: number }>((resolve) => setTimeout(resolve, 200, { value: value * 10 }));
    const outcome = watch(events({ schema: { '~standard': { validate } }, reconnect: false }));
    await until(() => outcome.error);
    expect([outcome.values.map(({ data }) => data), outcome.error.kind]).toEqual([
      [10, 20],
      'network',
    ]);
  });

  const refusing = { '~standard': { validate: () => ({ issues: [{ message: 's3cret' }] }) } };
  for (const [what, reply, options, kind, message] of [
    ['a first opening that fails', { status: 503, json: {} }, {}, 'http', /503/],
    ['a failing envelope', { json: { code: 7, message: 'No' } }, {}, 'business', /No/],
    [
      'another type',
      { json: { code: 0 } },
      {},
      'parse',
      /application\/json, not text\/event-stream/,
    ],
    [
      'data that is no JSON',
      { chunks: ['data: s3cret\n\n'] },
      { json: true },
      'parse',
      /not valid JSON/,
    ],
    [
      'data that the schema refuses',
      { chunks: ['data: 1\n\n'] },
      { schema: refusing },
      'parse',
      /schema refuses/,
    ],
    ['a line past 16 MB', { chunks: ['data: ', ['x', 17e6]], end: 'never' }, {}, 'parse', /16 MB/],
    [
      'an event past 16 MB',
      { chunks: [[`data: ${'x'.repeat(999)}\n`, 17e3], '\n'] },
      {},
      'parse',
      /16 MB/,
    ],
  ] as [string, Reply, EventsOptions, string, RegExp][]) {
    it(`fails on ${what}, through the error handler and the mapper`, async () => {
      const handler = jasmine.createSpy('handler');
      wire().provide(
        withEnvelope({ success: 0 }),
        withErrorHandler(handler),
        withErrorMapper((error) => ({ error })),
      );
      await wire().reply(reply);
      const { error } = await errorOf(events(options));
      expect([error.kind, error.message, error.response.status]).toEqual([
        kind,
        jasmine.stringMatching(message),
        reply.status ?? 200,
      ]);
      expect(error.stack).not.toContain('s3cret');
      expect(handler).toHaveBeenCalledOnceWith(error);
    });
  }

  it('counts only the opening for the timeout, the queue, the activity and stability, and is never cached', async () => {
    wire().provide(
      withTimeout(1000),
      withConcurrency(1),
      withActivity(),
      withCache({ ttl: 60_000 }),
    );
    TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
    await wire().reply({ chunks: ['data: 1\n\n'], end: 'never' });
    const inAngular = events().pipe(map(() => NgZone.isInAngularZone()));
    const outcomes = TestBed.inject(NgZone).run(() => [watch(inAngular), watch(inAngular)]);
    await until(() => outcomes.every(({ values }) => values.length));
    await TestBed.inject(ApplicationRef).whenStable();
    await new Promise((resolve) => setTimeout(resolve, 1100));
    expect([
      outcomes.map(({ values, error }) => error ?? values),
      TestBed.inject(ApiActivity).pending(),
    ]).toEqual([[[true], [true]], 0]);

    TestBed.resetTestingModule();
    await wire().until(
      (requests) => requests.length === 2 && requests.every(({ aborted }) => aborted),
    );
    expect(outcomes.map(({ error, completed }) => error ?? completed)).toEqual([false, false]);
  });

  it("passes the app's interceptors, a parent's too, and gets the XSRF header", async () => {
    const named =
      (name: string): HttpInterceptorFn =>
      (request, next) =>
        next(request.clone({ headers: request.headers.append('X-Via', name) })).pipe(
          map((event) =>
            event instanceof HttpResponse
              ? event.clone({ body: { ...(event.body as object) } })
              : event,
          ),
        );
    @Api()
    class ChatApi {
      @POST() ask() {
        return asEvents();
      }
    }
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver(
          wire().backend,
          withInterceptors([named('root')]),
          withInterceptorsFromDi(),
        ),
        provideHttpInterceptors(named('di')),
        provideRetrofit({ baseUrl: wire().baseUrl }),
        { provide: HttpXsrfTokenExtractor, useValue: { getToken: () => 'xsrf' } },
        { provide: PlatformLocation, useClass: BrowserPlatformLocation },
      ],
    });
    const own = provideHttpClient(withInterceptors([named('route')]), withRequestsMadeViaParent());
    const route = createEnvironmentInjector([own, ChatApi], TestBed.inject(EnvironmentInjector));
    await wire().reply({ chunks: ['data: 1\n\n'], end: 'never' });
    expect((await firstValueFrom(route.get(ChatApi).ask())).data).toBe('1');
    const { headers } = await wire().last();
    expect([headers['x-via'], headers['x-xsrf-token']]).toEqual(['route,root,di', 'xsrf']);
  });

  it("invalidates reads at a write's opening and at its end, and logs both", async () => {
    const lines: string[] = [];
    const sink = ({ text, method }: LogEntry) =>
      method === 'POST' && lines.push(text.split('\n')[0].replace(/\/wire\/[^/]*| Example.*/g, ''));
    wire().provide(withLogging({ level: 'body', sink }));
    await wire().reply(
      { json: 1 },
      { chunks: ['data: 1\n\ndata: 2\n\n'], end: 'never' },
      { json: 2 },
      { json: 3 },
    );
    const list = watch(getUrl('chat').pipe(live()));
    await until(() => list.values.length);
    const stop = new AbortController();
    const answer = watch(declare([POST('chat?key=s3cret')], [Abort()], asEvents)(stop.signal));
    await until(() => list.values.length === 2 && answer.values.length === 2);
    stop.abort();
    await until(() => list.values.length === 3);
    list.subscription.unsubscribe();
    expect([answer.error.name, lines]).toEqual([
      'AbortError',
      [
        '#2 --> POST /chat?key=***',
        '#2 <-- 200 POST /chat?key=***',
        '#2 <-- stream cancelled after 2 events POST /chat?key=***',
      ],
    ]);
  });

  it('opens no more once it is left during a back-off', async () => {
    wire().provide();
    await wire().reply({ chunks: ['retry: 300\ndata: 1\n\n'] });
    const { subscription, values } = watch(events());
    await wire().until(([first]) => first?.aborted === false && values.length);
    await wire().requests();
    subscription.unsubscribe();
    const { length } = await wire().requests();
    await new Promise((resolve) => setTimeout(resolve, 700));
    expect(await wire().requests()).toHaveSize(length);
  });
});

describe("asEvents(), over a test's back end,", () => {
  it('reads the flushed text, and backs off until an event arrives', fakeAsync(() => {
    mockBackend();
    const { values, subscription } = watch(events());
    const waitsBefore = (answer: (request: TestRequest) => void): number => {
      let waited = 0;
      let requests;
      for (; !(requests = sent()).length; waited += 100) tick(100);
      answer(requests[0]);
      return waited;
    };
    const [empty, broken] = [
      (request: TestRequest) => request.flush(''),
      (request: TestRequest) => fail(request, 0),
    ];
    const event = (request: TestRequest) => request.flush('retry: 500\ndata: a\n\n');
    expect([empty, broken, empty, broken, broken, event, empty].map(waitsBefore)).toEqual([
      0, 3000, 6000, 12_000, 24_000, 30_000, 500,
    ]);
    subscription.unsubscribe();
    expect([values, flush()]).toEqual([[{ type: 'message', data: 'a', id: '' }], 0]);
  }));

  it('opens a POST once, and ends on a failure that will not pass', fakeAsync(() => {
    mockBackend();
    const [post, get] = [watch(declare([POST()], [], asEvents)()), watch(events())];
    sent().forEach((request) => request.flush('data: a\n\n'));
    tick(3000);
    fail(only(), 404);
    expect([post.completed, get.error.status]).toEqual([true, 404]);
  }));

  it('completes at once on the server', () => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(),
        provideHttpClientTesting(),
        provideRetrofit({ baseUrl: '/api' }),
        { provide: PLATFORM_ID, useValue: 'server' },
      ],
    });
    expect([watch(events()).completed, sent()]).toEqual([true, []]);
  });

  it('has the types of its options', () => {
    @Api()
    class Typed {
      @GET() text(): Observable<ServerEvent> {
        return asEvents({ until: 'end' });
      }
      @GET() json(): Observable<ServerEvent<{ a: number }>> {
        return asEvents({ json: true });
      }
      @GET() wrong(): Observable<ServerEvent<number>> {
        // @ts-expect-error With no `json`, the data is text.
        return asEvents();
      }
    }
    mockBackend();
    const { values } = watch(TestBed.inject(Typed).json().pipe(take(1)));
    only().flush('data: {"a":1}\n\n');
    expect(values[0].data).toEqual({ a: 1 });
  });
});
