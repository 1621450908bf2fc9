import { TestBed } from '@angular/core/testing';
import {
  Api,
  ApiCache,
  asObservable,
  GET,
  live,
  liveState,
  Path,
  PUT,
  Query,
  RetrofitFeature,
  Updates,
  withCache,
  withToken,
} from 'ngx-retrofit';
import { withDevtools } from 'ngx-retrofit/devtools';
import { concatMap, Observable } from 'rxjs';
import { z } from 'zod';
import { Outcome, until, valueOf, watch } from '../../test/calls';
import { Panel } from '../../test/inspector';
import { overTheWire } from '../../test/wire';

@Api('plants')
class PlantApi {
  @GET() list(@Query('page') page?: number, @Query('apiKey') key?: string): Observable<any> {
    return asObservable();
  }
  @GET() names(): Observable<any> {
    return asObservable(z.array(z.string()));
  }
  @PUT('{id}') @Updates() save(@Path('id') id: number): Observable<unknown> {
    return asObservable();
  }
}

overTheWire('the inspector, on what is kept', (wire) => {
  let api: PlantApi;
  let panel: Panel;
  const url = (query = '') => `${wire().baseUrl}/plants${query}`;

  function setUp(...features: RetrofitFeature[]): void {
    wire().provide(withDevtools(), withToken({ token: () => 's3cret-token' }), ...features);
    api = TestBed.inject(PlantApi);
    panel = new Panel();
  }

  async function open(json: unknown, source = api.list().pipe(live())): Promise<Outcome> {
    await wire().reply({ json });
    const screen = watch(source);
    await until(() => screen.values.length);
    return screen;
  }

  it("shows each cache entry's query and value, masked and cut", async () => {
    setUp(withCache({ ttl: 60_000 }));
    await wire().reply(
      { json: { password: 's3cret', echo: 's3cret-token' } },
      { json: 'x'.repeat(50_000) },
    );
    await valueOf(api.list(1, 's3cret'));
    await valueOf(api.list(2));
    expect(panel.held('Cache entries')).toEqual([
      [url('?page=1&apiKey=***'), '{"password":"***","echo":"***"}'],
      [url('?page=2'), jasmine.stringMatching(/^"x{9999}…\(cut/) as never],
    ]);
    expect(panel.texts('.holdings h3')).toEqual(['']);
  });

  it('shows the query of a screen and the value that it was given, also while it refetches', async () => {
    setUp();
    const screen = await open({ name: 'fern', token: 's3cret' }, api.list(1, 'k').pipe(live()));
    screen.values[0].name = 'changed';
    await wire().reply({ end: 'never' });
    TestBed.inject(ApiCache).invalidate();
    await wire().until((requests) => requests.length === 2);
    expect(panel.held('Live reads')).toEqual([
      [url('?page=1&apiKey=***'), '{"name":"fern","token":"***"}'],
    ]);
  });

  it('says of a remembered answer whether it is shown, how long it is kept and whether it is stale', async () => {
    setUp(withCache());
    const screen = await open([1], api.list(1).pipe(live()));
    expect(panel.held('Remembered answers')).toEqual([
      [url('?page=1'), 'Shown by a screen', '[1]'],
    ]);
    screen.subscription.unsubscribe();
    expect(panel.held('Remembered answers')[0][1]).toBe('Forgotten in 5 min');
    TestBed.inject(ApiCache).invalidate();
    expect(panel.held('Remembered answers')[0][1]).toBe('Forgotten in 5 min · stale');
    spyOn(Date, 'now').and.returnValue(new Date().getTime() + 300_001);
    expect(panel.held('Remembered answers')).toEqual([]);
  });

  it('says that a value came from memory, and why a refetch follows', async () => {
    setUp(withCache());
    (await open([1])).subscription.unsubscribe();
    watch(api.list().pipe(liveState()));
    await until(() => panel.rows()[2] === '200 PlantApi.list');
    expect(panel.pick('memory').slice(0, 2)).toEqual([
      'A screen reads for the first time',
      'Is given the remembered answer, and sends nothing',
    ]);
    expect(panel.pick()[0]).toBe('A screen refetches, after showing a remembered answer');
  });

  it('says that a value came from another screen, and masks the token in it', async () => {
    setUp(withCache());
    const first = await open([1]);
    await open(['s3cret-token']);
    await until(() => first.values.length === 2);
    expect(panel.pick('other screen')[0]).toContain('another screen');
    expect(panel.show('State').root.innerHTML).not.toContain('s3cret');
  });

  it('says that a value came from @Updates', async () => {
    setUp(withCache());
    const screen = await open([{ id: 1, name: 'fern' }]);
    await wire().reply({ json: { id: 1, name: 'rose' } }, { json: [] });
    await valueOf(api.save(1));
    await until(() => screen.values.length === 3);
    expect(panel.pick('@Updates')[0]).toContain("a write's @Updates");
    expect(panel.pick()[0]).toBe('A screen refetches, after a write: PlantApi.save');
  });

  it('gives the reasons of a refetch, and none that did not lead to it', async () => {
    setUp();
    const screen = await open([1]);
    TestBed.inject(ApiCache).invalidate();
    document.dispatchEvent(new Event('visibilitychange'));
    await until(() => screen.values.length === 2);
    expect(panel.pick()[0]).toBe('A screen refetches, after a call of invalidate()');

    await wire().reply({ status: 503 }, { json: [2] });
    dispatchEvent(new Event('online'));
    await until(() => screen.values.length === 3);
    expect([panel.pick('503')[0], panel.pick()[0]]).toEqual([
      'A screen refetches, after coming online',
      'A screen refetches, after a temporary failure',
    ]);
  });

  it('calls each read of a first run a first read, whatever happens between them', async () => {
    setUp();
    const second = () => (dispatchEvent(new Event('online')), api.list(2));
    const screen = await open([1], api.list(1).pipe(concatMap(second), live()));
    screen.subscription.unsubscribe();
    panel.show('Calls');
    const calls = [...panel.root.querySelectorAll<HTMLElement>('.call')].reverse();
    calls[1].click();
    expect(panel.texts('.timeline li')[0]).toContain('A screen reads for the first time');
  });

  it("says so when another screen's answer fails the schema", async () => {
    setUp(withCache());
    const names = await open(['fern'], api.names().pipe(live()));
    await wire().reply({ json: [7] }, { json: ['rose'] });
    watch(api.list().pipe(live()));
    await until(() => names.values.length === 2);
    expect(panel.pick('200 PlantApi.names')[0]).toBe(
      'A screen refetches, after failing on a shared or updated answer',
    );
  });
});
