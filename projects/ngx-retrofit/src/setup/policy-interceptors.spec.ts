import {
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpErrorResponse,
  HttpFeature,
  httpResource,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import {
  ANONYMOUS,
  authInterceptor,
  commonParamsInterceptor,
  DefinitionError,
  LogEntry,
  loggingInterceptor,
  provideHttpInterceptors,
  provideRetrofit,
  retrofitInterceptor,
  withAuth,
  withCommonParams,
  withEnvelope,
  withErrorMapper,
  withLogging,
  withToken,
} from 'ngx-retrofit';
import { of, Subject } from 'rxjs';
import { errorOf, until, valueOf, watch } from '../../test/calls';
import { getUrl } from '../../test/reads';
import { overTheWire, provideHttpOver, Reply } from '../../test/wire';

const ALL = () => [authInterceptor(), commonParamsInterceptor(), loggingInterceptor()];

overTheWire('the interceptors for an existing app', (wire) => {
  let token: string;
  let entries: LogEntry[];
  let refresh: jasmine.Spy;
  let onExpired: jasmine.Spy;
  let http: HttpClient;
  const url = () => `${wire().baseUrl}/a`;

  function setUp(feature: HttpFeature<any>, ...providers: unknown[]): void {
    token = 'old-s3cret';
    entries = [];
    refresh = jasmine.createSpy('refresh').and.callFake(() => of((token = 'new-s3cret')));
    onExpired = jasmine.createSpy('onExpired');
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver(wire().backend, feature),
        provideRetrofit(
          { baseUrl: wire().baseUrl },
          withEnvelope({ success: 0 }),
          withAuth({ token: () => token, expiredCodes: [99], refresh, onExpired }),
          withCommonParams({ query: { app: 'web' } }),
          withLogging({ level: 'body', sink: (entry) => entries.push(entry) }),
          withErrorMapper(() => 'mapped'),
        ),
        providers,
      ],
    });
    http = TestBed.inject(HttpClient);
  }

  const lines = async () =>
    (await wire().requests()).map(({ url, headers }) => `${url} ${headers['authorization']}`);

  for (const [how, feature, providers] of [
    ['as functions', () => withInterceptors(ALL()), () => []],
    ['listed twice', () => withInterceptors([...ALL(), ...ALL()]), () => []],
    ['from DI', withInterceptorsFromDi, () => provideHttpInterceptors(...ALL())],
  ] as const) {
    it(`give the token, a refresh, common params and the log, once each, ${how}`, async () => {
      setUp(feature(), providers());
      await wire().reply({ json: { code: 99 } }, { json: { code: 0, data: 'new-s3cret' } });
      expect(await valueOf(http.get(url()))).toEqual({ code: 0, data: 'new-s3cret' });
      expect(await lines()).toEqual([
        '/a?app=web Bearer old-s3cret',
        '/a?app=web Bearer new-s3cret',
      ]);
      expect(entries.map(({ phase, code }) => code ?? phase)).toEqual([
        'request',
        '99',
        'request',
        'response',
      ]);
      expect(JSON.stringify(entries)).not.toContain('s3cret');
    });
  }

  for (const order of ['before', 'after']) {
    it(`act once ${order} retrofitInterceptor, and on a decorated call`, async () => {
      setUp(
        withInterceptors(
          order === 'before'
            ? [...ALL(), retrofitInterceptor()]
            : [retrofitInterceptor(), ...ALL()],
        ),
      );
      await wire().reply({ json: { code: 99 } }, { json: { code: 0, data: 1 } });
      expect([await valueOf(http.get(url())), await valueOf(getUrl('a'))]).toEqual([1, 1]);
      expect([entries.length, refresh.calls.count(), (await lines())[1]]).toEqual([
        6,
        1,
        '/a?app=web Bearer new-s3cret',
      ]);
    });
  }

  it('change no answer and no error', async () => {
    setUp(withInterceptors(ALL()));
    const bare = new HttpClient(TestBed.inject(HttpBackend));
    const outcomeOf = (client: HttpClient, responseType: any) =>
      valueOf<any>(client.get(url(), { observe: 'response', responseType })).then(
        ({ status, body }) => [status, body?.constructor, JSON.stringify(body)],
        (error) => [
          error.constructor,
          error.status,
          error.error?.constructor,
          JSON.stringify(error.error),
        ],
      );
    for (const reply of [
      { json: { code: 7 } },
      { json: [1] },
      { status: 204 },
      { status: 500, json: { code: 7 } },
      { text: '<html>' },
      { end: 'reset' },
    ] as Reply[]) {
      await wire().reply(reply);
      for (const type of ['json', 'text', 'blob'])
        expect(await outcomeOf(http, type)).toEqual(await outcomeOf(bare, type));
    }
  });

  it('share one refresh and one onExpired with decorated calls, and give up with the last answer', async () => {
    setUp(withInterceptors(ALL()));
    await wire().reply({ json: { code: 99 } });
    expect(await Promise.all([valueOf(http.get(url())), errorOf(getUrl('a'))])).toEqual([
      { code: 99 },
      'mapped',
    ]);
    expect([refresh.calls.count(), onExpired.calls.count()]).toEqual([1, 1]);
  });

  for (const [thrown, status] of [
    [new Error('refused'), 401],
    [new HttpErrorResponse({ status: 503 }), 503],
  ] as const) {
    it(`fail a request that waited for a refresh in vain with ${status}, unsent`, async () => {
      setUp(withInterceptors(ALL()));
      const outcome = new Subject();
      refresh.and.returnValue(outcome);
      await wire().reply({ status: 401, json: 'first' });
      const first = errorOf(http.get(url()));
      await until(() => outcome.observed);
      const second = errorOf(http.post(url(), {}));
      outcome.error(thrown);
      expect([(await first).error, (await second).constructor, (await second).status]).toEqual([
        'first',
        HttpErrorResponse,
        status,
      ]);
      expect(await lines()).toHaveSize(1);
    });
  }

  it("give an unsent request a 401 of its own, and not another request's answer", async () => {
    setUp(withInterceptors(ALL()));
    const outcome = new Subject();
    refresh.and.returnValue(outcome);
    await wire().reply({ json: { code: 99 } });
    const first = valueOf(http.get(url()));
    await until(() => outcome.observed);
    const second = errorOf(http.get(`${url()}/b`));
    outcome.error(new Error('refused'));
    expect(await first).toEqual({ code: 99 });
    expect(await second).toEqual(
      jasmine.objectContaining({ status: 401, url: `${url()}/b`, error: null }),
    );
  });

  for (const [through, interceptors, statusCode, status] of [
    ['them', ALL, 404, (error: any) => (error.cause ?? error).status],
    [
      'retrofitInterceptor',
      () => [retrofitInterceptor()],
      undefined,
      (error: any) => error.response.status,
    ],
  ] as const) {
    it(`leave the statusCode() of a resource that fails through ${through} at ${statusCode}`, async () => {
      const client = provideRetrofit(
        { baseUrl: wire().baseUrl },
        withToken({}),
        withCommonParams({}),
        withLogging({ level: 'none' }),
      );
      setUp(withInterceptors(interceptors()), client);
      await wire().reply({ status: 404, json: {} });
      const resource = TestBed.runInInjectionContext(() => httpResource(url));
      await until(() => (TestBed.tick(), resource.error()));
      expect([resource.statusCode(), status(resource.error())]).toEqual([statusCode, 404]);
    });
  }

  it('leave alone what is not below baseUrl, and the token out of an anonymous request', async () => {
    setUp(withInterceptors(ALL()));
    await valueOf(http.get(`${wire().foreignUrl}/a`));
    await valueOf(http.get(url(), { context: new HttpContext().set(ANONYMOUS, true) }));
    expect(await lines()).toEqual(['/a undefined', '/a?app=web undefined']);
  });
});

describe('an interceptor whose client lacks its policy', () => {
  for (const [interceptor, cure] of [
    [authInterceptor, /withToken/],
    [commonParamsInterceptor, /withCommonParams/],
    [loggingInterceptor, /withLogging/],
  ] as const) {
    it(`says so: ${interceptor.name}`, () => {
      TestBed.configureTestingModule({
        providers: [
          provideHttpClient(withInterceptors([interceptor()])),
          provideHttpClientTesting(),
          provideRetrofit({ baseUrl: '/api' }),
        ],
      });
      const { error } = watch(TestBed.inject(HttpClient).get('/api/a'));
      expect([error.constructor, error.message]).toEqual([
        DefinitionError,
        jasmine.stringMatching(cure),
      ]);
    });
  }
});
