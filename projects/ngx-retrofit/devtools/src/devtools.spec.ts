import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { ApplicationRef, NgZone, PLATFORM_ID, provideZoneChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import axe from 'axe-core';
import {
  Anonymous,
  Api,
  ApiCache,
  asObservable,
  authInterceptor,
  Body,
  Download,
  exactJson,
  GET,
  live,
  loggingInterceptor,
  Path,
  POST,
  provideRetrofit,
  RetrofitFeature,
  withAuth,
  withCache,
  withConcurrency,
  withConverters,
  withEnvelope,
  withLogging,
  withRetry,
  withTimeout,
  withToken,
} from 'ngx-retrofit';
import { withDevtools } from 'ngx-retrofit/devtools';
import { asEvents, asJsonLines } from 'ngx-retrofit/stream';
import { firstValueFrom, Observable } from 'rxjs';
import { z } from 'zod';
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
import { Panel } from '../../test/inspector';
import { getUrl } from '../../test/reads';
import { overTheWire, Reply } from '../../test/wire';

@Api('plants')
class PlantApi {
  @GET() list(): Observable<unknown> {
    return asObservable();
  }
  @GET('{id}') get(@Path('id') id: number): Observable<unknown> {
    return asObservable(z.object({ name: z.string() }));
  }
  @POST('reset/{token}') save(
    @Path('token') token: string,
    @Body() plant: unknown,
  ): Observable<unknown> {
    return asObservable();
  }
  @GET('feed') feed(): Observable<unknown> {
    return asEvents();
  }
}

overTheWire('the inspector', (wire) => {
  let api: PlantApi;
  let panel: Panel;
  let refresh: jasmine.Spy;
  const ok = (data: unknown): Reply => ({ json: { head: { code: 0 }, data } });

  function setUp(...settings: RetrofitFeature[]): void {
    refresh = jasmine.createSpy('refresh').and.resolveTo();
    wire().provide(
      withDevtools(),
      withEnvelope({ code: 'head.code', success: 0 }),
      withAuth({
        token: () => 's3cret-token',
        sendAs: { header: 'X-Who' },
        expiredStatuses: [419],
        refresh,
      }),
      ...settings,
    );
    api = TestBed.inject(PlantApi);
    panel = new Panel();
  }

  it('shows each call by its endpoint, with a timeline', async () => {
    setUp(withRetry({ delay: 1 }), withConcurrency(1), withCache({ ttl: 60_000 }));
    await wire().reply(
      { json: { head: { code: 4040 } } },
      { status: 503 },
      { status: 419 },
      ok(['fern']),
    );
    await Promise.all([errorOf(api.get(1)), valueOf(api.list())]);
    await firstValueFrom(api.list());
    expect(panel.rows()).toEqual([
      'code 4040 PlantApi.get',
      '200 PlantApi.list',
      'cache PlantApi.list',
    ]);
    expect(panel.pick('cache')).toEqual(['Cache hit, n ms old', 'The call has succeeded']);
    expect(panel.pick('200 PlantApi.list')).toEqual([
      'Waits in the queue',
      'Attempt 1 is sent',
      'Attempt 1 gets 503',
      'Backs off for n ms',
      'Attempt 2 is sent',
      'Attempt 2 gets 419',
      'Finds the token expired, and starts a refresh',
      'Is to be replayed',
      'Waits for the refresh',
      'Attempt 3 is sent',
      'Attempt 3 gets 200',
      'The call has succeeded',
    ]);
    const shown = (part: string) =>
      panel.find('.part', part).querySelector('pre').textContent.replace(/\s/g, '');
    expect([shown('Raw answer'), shown('Data')]).toEqual([
      '200{"head":{"code":0},"data":["fern"]}',
      '["fern"]',
    ]);

    panel.find('label', 'Failures only').click();
    expect(panel.rows()).toEqual(['code 4040 PlantApi.get']);
    panel.type(panel.find('input', 'Filter'), 'LIST');
    expect(panel.rows()).toEqual([]);
  });

  it("shows a schema's issues, and all that a server sends as text", async () => {
    setUp();
    await wire().reply(ok({ name: 7, note: '<img src=x>' }));
    await errorOf(api.get(1));
    panel.pick();
    expect(panel.texts('.error h3, .error li')).toEqual([
      'ParseError (parse)',
      jasmine.stringMatching(/^name: .*string/),
    ]);
    expect([panel.find('pre', '<img src=x>').tagName, panel.root.querySelector('img')]).toEqual([
      'PRE',
      null,
    ]);
  });

  it('masks secrets everywhere, and quotes the copied command', async () => {
    const copied = spyOn(navigator.clipboard, 'writeText').and.resolveTo();
    setUp(withLogging({ redact: ['pin'], level: 'none' }), withCache({ ttl: 60_000 }));
    await wire().reply(ok({ echo: 's3cret-token' }));
    await valueOf(declare([GET('invite/{token}')], [Path('token')])('s3cret'));
    await valueOf(api.save('s3cret', { pin: 's3cret', note: "it's $(rm x)" }));
    panel.pick();
    panel.find('button', 'Copy as curl').click();
    expect(copied.calls.argsFor(0)[0].split(' \\\n  ')).toEqual([
      `curl --globoff --request 'POST' --url '${location.origin}${wire().baseUrl}/plants/reset/***'`,
      `--header 'X-Who: ***'`,
      `--header 'Content-Type: application/json'`,
      `--data-raw '{"pin":"***","note":"it'\\''s $(rm x)"}'`,
    ]);
    expect(panel.show('State').texts('.holdings li .url')).toEqual([
      `${wire().baseUrl}/invite/***`,
    ]);
    expect(panel.show('Faults').root.innerHTML).not.toContain('s3cret');
  });

  it('lists cache entries, live reads and open streams, invalidates one, and says why a read ran again', async () => {
    setUp(withCache({ ttl: 60_000 }));
    await wire().reply({ chunks: ['data: 1\n\n'], end: 'never' }, ok(1));
    const feed = watch(api.feed());
    await until(() => feed.values.length);
    const list = watch(api.list().pipe(live()));
    await until(() => list.values.length);
    expect(panel.show('State').texts('.holdings h2')).toEqual([
      'Cache entries (1)',
      'Live reads (1)',
      'Open streams (1)',
    ]);

    panel.find('[aria-label="Cache entries"] button').click();
    feed.subscription.unsubscribe();
    expect(panel.show('State').texts('.holdings h2')).toEqual([
      'Cache entries (0)',
      'Live reads (1)',
      'Open streams (0)',
    ]);
    panel.find('[aria-label="Live reads"] button').click();
    await until(() => list.values.length === 2);
    await valueOf(api.save('t', {}));
    await until(() => list.values.length === 3);
    list.subscription.unsubscribe();
    expect(panel.pick()[0]).toBe('A screen refetches, after a write: PlantApi.save');
  });

  for (const [label, value, expected] of [
    ['Offline', undefined, { kind: 'network' }],
    ['Status', '418', { kind: 'http', status: 418 }],
    ['Envelope code', '4040', { kind: 'business', code: 4040 }],
  ] as const) {
    it(`fails calls unsent while "${label}" is on, and the button says so`, async () => {
      setUp(withConverters(exactJson()));
      panel.toggle(label, value);
      for (const call of [api.save('t', {}), api.feed(), declare([GET(), Download()])()]) {
        expect(await errorOf(call)).toEqual(jasmine.objectContaining<object>(expected));
      }
      expect([await wire().requests(), panel.opener.textContent]).toEqual([
        [],
        'HTTP · 1 fault on',
      ]);

      panel.show('Faults').find('button', 'Turn off').click();
      await wire().reply(ok(1));
      expect([await valueOf(api.list()), panel.opener.textContent]).toEqual([1, 'HTTP']);
    });
  }

  it('slows one endpoint, into its timeout, and refuses a status that is none', async () => {
    setUp(withTimeout(1500));
    await wire().reply(ok({ name: 'fern' }));
    await valueOf(api.list());
    panel.toggle('Status', '42');
    panel.type(panel.find('select'), 'PlantApi.list');
    panel.toggle('Slow', '60000');
    expect([(await errorOf(api.list())).kind, await valueOf(api.get(1))]).toEqual([
      'timeout',
      { name: 'fern' },
    ]);
  });

  it('expires the token once, whatever the server would say for that', async () => {
    setUp();
    await wire().reply(ok(1));
    panel.toggle('Expire the token once');
    await valueOf(declare([GET(), Anonymous()])());
    expect(await valueOf(api.save('t', {}))).toBe(1);
    expect([
      refresh.calls.count(),
      (await wire().requests()).length,
      panel.opener.textContent,
    ]).toEqual([1, 2, 'HTTP']);
  });
});

describe('the inspector', () => {
  it('keeps the last 500 calls, cuts long bodies, and fails no call whose body it cannot show', () => {
    mockBackend(withDevtools());
    const circular: any = {};
    circular.self = circular;
    const outcomes = [...Array(500).fill(1), 'x'.repeat(50_000), circular].map((body, place) => {
      const outcome = watch(getUrl(`a/${place}/`));
      only().flush(body);
      return outcome;
    });
    const panel = new Panel();
    expect([panel.rows().length, outcomes.every(({ completed }) => completed)]).toEqual([
      500,
      true,
    ]);
    panel.pick('/500/');
    expect(panel.find('.part', 'Data').textContent).toMatch(/^Data"x{9999}… \(cut/);
  });

  it('is one for several clients and their plain requests, and goes with the app', () => {
    @Api({ client: 'files' })
    class FileApi {
      @GET() list() {
        return asObservable();
      }
    }
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([authInterceptor(), loggingInterceptor()])),
        provideHttpClientTesting(),
        provideRetrofit(
          { baseUrl: '/api' },
          withDevtools(),
          withToken({}),
          withLogging({ level: 'none' }),
        ),
        provideRetrofit({ name: 'files', baseUrl: '/files' }, withDevtools()),
      ],
    });
    [TestBed.inject(FileApi).list(), TestBed.inject(HttpClient).get('/api/a?q=1')].forEach(watch);
    expect(new Panel().rows()).toEqual(['pending FileApi.list (files)', 'pending GET /api/a']);
    expect(document.querySelectorAll('ngx-retrofit-devtools')).toHaveSize(1);
    TestBed.resetTestingModule();
    expect(document.querySelector('ngx-retrofit-devtools')).toBeNull();
  });

  it('filters by any text of a row, and says how old each holding is', () => {
    const now = spyOn(Date, 'now').and.returnValue(1_000_000);
    mockBackend(withDevtools(), withCache({ ttl: 60_000 }));
    ['ferns', 'roses'].forEach((url) => watch(getUrl(url)));
    sent().forEach((request) => request.flush(1));
    const panel = new Panel().show('Calls');
    panel.type(panel.find('input', 'Filter'), 'FERN');
    expect(panel.texts('.call .url')).toEqual(['GET /api/ferns']);

    now.and.returnValue(1_002_500);
    expect(panel.show('State').texts('.holdings .time')).toEqual(['2.5 s old', '2.5 s old']);
  });

  it("keeps a stream's first 20 values, one to a line, and says so", async () => {
    mockBackend(withDevtools());
    const rows = watch(declare([GET('rows')], [], asJsonLines)());
    const lines = Array.from({ length: 25 }, (_, id) => JSON.stringify({ id }));
    only().flush(lines.join('\n'));
    await until(() => rows.completed);
    const panel = new Panel();
    panel.pick();
    expect(panel.find('.part', 'Data').querySelector('pre').textContent.split('\n')).toEqual([
      ...lines.slice(0, 20),
      '… (only the first 20 are kept)',
    ]);
  });

  it('keeps a list of headers open, and in focus, while its call goes on', async () => {
    mockBackend(withDevtools(), withToken({ token: () => 't' }));
    watch(getUrl('a'));
    const panel = new Panel();
    panel.pick();
    panel.find('summary').click();
    panel.find('summary').focus();
    only().flush(1);
    await until(() => panel.texts('.timeline li').length === 3);
    expect([panel.find('details').open, panel.root.activeElement]).toEqual([
      true,
      panel.find('summary'),
    ]);
  });

  it("leaves the app's styles alone, and takes none of them", () => {
    const own = document.body.appendChild(document.createElement('button'));
    const looks = (node: Element) => {
      const { minHeight, borderRadius, textTransform } = getComputedStyle(node);
      return [minHeight, borderRadius, textTransform];
    };
    const before = looks(own);
    mockBackend(withDevtools());
    const panel = new Panel().show('Calls');
    const after = looks(own);
    document.body.style.textTransform = 'uppercase';
    const inside = looks(panel.find('button', 'Close'));
    const title = looks(panel.find('strong'));
    document.body.style.textTransform = '';
    own.remove();
    expect([after, inside, title[2]]).toEqual([before, ['28px', '6px', 'none'], 'none']);
  });

  it('does nothing on the server', () => {
    TestBed.configureTestingModule({
      providers: [
        provideRetrofit({ baseUrl: '/api' }, withDevtools()),
        { provide: PLATFORM_ID, useValue: 'server' },
      ],
    });
    TestBed.inject(ApiCache);
    expect(document.querySelector('ngx-retrofit-devtools')).toBeNull();
  });

  it('works by keyboard, passes axe in each view, and leaves the app stable while it is open', async () => {
    TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
    mockBackend(withDevtools(), withCache({ ttl: 60_000 }));
    TestBed.inject(NgZone).run(() => ['a', 'b'].forEach((url) => watch(getUrl(url))));
    const [good, bad] = sent();
    good.flush(1);
    fail(bad, 500);
    const panel = new Panel();
    const press = (key: string) =>
      panel.root.activeElement!.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    panel.toggle('Offline');
    panel.pick('500');

    panel.find('[role=tab]').focus();
    for (const next of ['State', 'Faults · 1 on', 'Calls']) {
      expect((await axe.run(panel.root.host)).violations.map(({ id }) => id)).toEqual([]);
      press('ArrowRight');
      expect(panel.root.activeElement!.textContent).toBe(next);
    }
    panel.find('.call').focus();
    press('ArrowDown');
    expect(panel.texts('.call[aria-current=true] .outcome')).toEqual(['200']);
    await TestBed.inject(ApplicationRef).whenStable();
    press('Escape');
    expect(panel.root.activeElement).toBe(panel.opener);
  });
});
