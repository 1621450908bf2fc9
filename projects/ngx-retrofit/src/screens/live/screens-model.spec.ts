import {
  HttpBackend,
  HttpErrorResponse,
  HttpEvent,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
} from '@angular/common/http';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import fc from 'fast-check';
import {
  Action,
  ActionOptions,
  createAction,
  GET,
  live,
  Path,
  POST,
  provideRetrofit,
  Query,
  withCache,
  withConcurrency,
} from 'ngx-retrofit';
import { Observable, tap } from 'rxjs';
import { declare, Outcome, watch } from '../../../test/calls';
import { stepOf } from '../../../test/steps';

/** How often each of three things has been changed. */
type Counts = number[];

interface Screen {
  /** What `live()` gave, each with how many writes the app had seen succeed by then. */
  readonly read: { counts: Counts; confirmed: Counts }[];
  readonly shown: Outcome;
}

const list = declare([GET('things')]);
const bump = declare([POST('things/{id}')], [Path('id'), Query('serial')]);

/** Screens and a server with state. A request reaches the server, and later its answer the app. */
class World implements HttpBackend {
  readonly counts: Counts = [0, 0, 0];
  readonly confirmed: Counts = [0, 0, 0];
  readonly screens: Screen[] = [];
  readonly faults: string[] = [];
  readonly open = new Set<{ advance(fault?: number): void }>();
  readonly action: Action<{ id: number; target: number }, unknown>;
  private readonly written = new Set<string>();
  private serial = 0;

  constructor(hasCache: boolean, overlap: ActionOptions['overlap']) {
    const settings = [withConcurrency(3), ...(hasCache ? [withCache({ ttl: 5000 })] : [])];
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        provideHttpClient(),
        { provide: HttpBackend, useValue: this },
        provideRetrofit({ baseUrl: '/' }, ...settings),
      ],
    });
    this.action = createAction(
      ({ id }) => bump(id, ++this.serial).pipe(tap(() => this.confirmed[id]++)),
      { overlap },
    );
  }

  openScreen(every: number | undefined): void {
    const read: Screen['read'] = [];
    const shown = list().pipe(
      live({ every }),
      tap((counts) => read.push({ counts, confirmed: [...this.confirmed] })),
      this.action.preview((counts: Counts, { id, target }) =>
        counts.map((count, other) => (other === id ? Math.max(count, target) : count)),
      ),
    );
    this.screens.push({ read, shown: watch(shown) });
  }

  handle(request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
    return new Observable((subscriber) => {
      let body: unknown;
      const advance = (status?: number): void => {
        if (status !== undefined) return subscriber.error(new HttpErrorResponse({ status }));
        if (!body) return void (body = this.serve(request));
        subscriber.next(new HttpResponse({ body }));
        subscriber.complete();
      };
      const exchange = { advance };
      this.open.add(exchange);
      if (
        request.method === 'POST' &&
        this.written.size === this.written.add(request.urlWithParams).size
      ) {
        this.faults.push(`${request.urlWithParams} was sent twice`);
      }
      return () => this.open.delete(exchange);
    });
  }

  advance(index: number, fault?: number): void {
    [...this.open][index % this.open.size]?.advance(fault);
  }

  private serve({ method, url }: HttpRequest<unknown>): unknown {
    return method === 'GET' ? [...this.counts] : ++this.counts[+url.at(-1)!];
  }
}

const step = <T>(
  weight: number,
  name: string,
  values: fc.Arbitrary<T>,
  act: (world: World, value: T) => void,
) => stepOf(weight, name, values, act);

const STEPS = fc.oneof(
  step(2, 'open', fc.constantFrom(undefined, 300), (world, every) => world.openScreen(every)),
  step(1, 'close', fc.nat(5), ({ screens }, index) =>
    screens[index]?.shown.subscription.unsubscribe(),
  ),
  step(
    4,
    'write',
    fc.nat(2),
    (world, id) => void world.action.run({ id, target: world.counts[id] + 1 }),
  ),
  step(1, 'cancel', fc.constant(0), (world) => world.action.cancel()),
  step(12, 'advance', fc.nat(2), (world, index) => world.advance(index)),
  step(2, 'fault', fc.tuple(fc.nat(2), fc.constantFrom(0, 503)), (world, [index, status]) =>
    world.advance(index, status),
  ),
  step(3, 'wait', fc.constantFrom(10, 300, 1000), (_, ms) => tick(ms)),
);

describe('live reads and actions together', () => {
  it('keep their promises in any order of events', fakeAsync(() => {
    const listeners = new Set<unknown>();
    for (const target of [globalThis, document] as EventTarget[]) {
      spyOn(target, 'addEventListener').and.callFake((_, listener) => void listeners.add(listener));
      spyOn(target, 'removeEventListener').and.callFake(
        (_, listener) => void listeners.delete(listener),
      );
    }
    let compared = 0;

    const play = (
      hasCache: boolean,
      overlap: ActionOptions['overlap'],
      steps: ((world: World) => void)[],
    ) => {
      const world = new World(hasCache, overlap);
      const { faults, screens } = world;
      let hadFault = false;
      for (const act of steps) {
        hadFault ||= fc.stringify(act).startsWith('fault');
        act(world);
        tick();
      }
      const settle = () => {
        for (let round = 0; round < 300; round++) {
          world.advance(0);
          tick(world.open.size ? 0 : 50);
        }
      };
      settle();
      // A refetch that has failed is made up for when the network is back.
      if (hadFault) [...listeners].forEach((listener: any) => listener());
      settle();

      for (const { read, shown } of screens) {
        const isBehind = (counts: Counts, least: Counts) =>
          counts.some((count, id) => count < least[id]);
        read.slice(1).forEach(({ counts, confirmed }, index) => {
          if (isBehind(counts, read[index].counts) || isBehind(counts, confirmed))
            faults.push(`${counts} goes back in time`);
        });
        if (shown.subscription.closed) continue;
        compared++;
        if (`${shown.values.at(-1)}` !== `${world.counts}`)
          faults.push(`${shown.values.at(-1)} is not the server's ${world.counts}`);
        shown.subscription.unsubscribe();
      }
      if (flush() || listeners.size || world.open.size || world.action.pending())
        faults.push('something is left');
      if (faults.length) throw new Error(faults.join('; '));
    };

    const overlaps = fc.constantFrom<ActionOptions['overlap']>('ignore', 'queue', 'parallel');
    const steps = fc.array(STEPS, { minLength: 10, maxLength: 70, size: 'max' });
    fc.assert(fc.property(fc.boolean(), overlaps, steps, play), { seed: 14, numRuns: 250 });
    expect(compared).toBeGreaterThan(250);
  }));
});
