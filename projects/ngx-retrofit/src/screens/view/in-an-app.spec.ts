import { AsyncPipe } from '@angular/common';
import {
  ApplicationRef,
  ChangeDetectionStrategy,
  Component,
  computed,
  Directive,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  InjectionToken,
  Injector,
  input,
  linkedSignal,
  provideCheckNoChangesConfig,
  signal,
  Type,
} from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet, withComponentInputBinding } from '@angular/router';
import {
  ApiActivity,
  live,
  LiveResource,
  liveResource,
  LiveState,
  liveState,
  LiveStateOptions,
  toState,
  withActivity,
  withAuth,
  withCache,
} from 'ngx-retrofit';
import { provideFakeApi } from 'ngx-retrofit/testing';
import { of, switchMap } from 'rxjs';
import { fail, mockBackend, sent, until, valueOf, watch } from '../../../test/calls';
import {
  answer,
  FERN,
  MOSS,
  nextRequests,
  Plant,
  PlantApi,
  render,
  textOf,
  untilShown,
  withAndWithoutZones,
} from '../../../test/in-an-app';
import { overTheWire } from '../../../test/wire';

const OPTIONS = new InjectionToken<LiveStateOptions<Plant>>('options', { factory: () => ({}) });

/** Every text that a template has computed, also in a pass that was never painted. */
@Injectable({ providedIn: 'root' })
class Renders {
  readonly texts: string[] = [];

  note(text: string): string {
    if (text !== this.texts.at(-1)) this.texts.push(text);
    return text;
  }
}

const rendered = (): string[] => TestBed.inject(Renders).texts;

@Directive()
abstract class Page {
  protected readonly api = inject(PlantApi);
  protected readonly options = inject(OPTIONS);
  protected readonly renders = inject(Renders);

  protected ofResource(plant: LiveResource<Plant>): string {
    return this.renders.note(plant.hasValue() ? plant.value().name : plant.status());
  }

  protected ofState(
    state: { status: 'success'; value: Plant } | { status: 'loading' | 'error' } | null,
  ): string {
    return this.renders.note(state?.status === 'success' ? state.value.name : `${state?.status}`);
  }
}

@Component({
  selector: 'test-resource',
  template: '{{ ofResource(plant) }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class ResourcePage extends Page {
  readonly plant = liveResource(() => this.api.get(1), this.options);

  reload(): void {
    this.plant.reload();
  }
}

@Component({
  selector: 'test-state',
  imports: [AsyncPipe],
  template: '{{ ofState(keep(plant$ | async)) }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class StatePage extends Page {
  readonly plant$ = this.api.get(1).pipe(liveState(this.options));
  private state: LiveState<Plant> | null = null;

  reload(): void {
    this.state!.reload();
  }

  protected keep(state: LiveState<Plant> | null): LiveState<Plant> | null {
    return (this.state = state);
  }
}

@Component({
  selector: 'test-live',
  imports: [AsyncPipe],
  template: '{{ ofState(plant$ | async) }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class LivePage extends Page {
  readonly plant$ = this.api.get(1).pipe(live(), toState());
}

@Component({ selector: 'test-shell', imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

@Component({ selector: 'test-home', template: 'Home' })
class Home {}

const FACES: [string, Type<ResourcePage | StatePage>][] = [
  ['liveResource', ResourcePage],
  ['liveState', StatePage],
];

function provide(...providers: unknown[]): void {
  TestBed.configureTestingModule({ providers });
}

const navigate = (url: string): Promise<boolean> => TestBed.inject(Router).navigateByUrl(url);

/** As `withAndWithoutZones`, and a spec fails if Angular reports anything, such as NG0100. */
function inAnApp(title: string, specs: () => void): void {
  withAndWithoutZones(title, () => {
    let errors: unknown[];
    beforeEach(() => {
      errors = [];
      provide(
        // Otherwise the second pass leaves out `OnPush` components.
        provideCheckNoChangesConfig({ exhaustive: true }),
        { provide: ErrorHandler, useValue: { handleError: (e: unknown) => errors.push(e) } },
      );
    });
    afterEach(() => expect(errors).toEqual([]));
    specs();
  });
}

for (const [face, page] of FACES) {
  overTheWire(`${face} and whenStable()`, (wire) => {
    inAnApp('in a component', () => {
      it('waits for the first value, through an asynchronous token', async () => {
        // Outside zone.js too, so that only the library can hold the app.
        const { Zone } = globalThis as any;
        const token = (): Promise<string> =>
          Zone.root.run(() => new Promise((resolve) => setTimeout(resolve, 20, 'ann')));
        wire().provide(withAuth({ token }));
        await wire().reply({ json: FERN });

        const fixture = render(page);
        await fixture.whenStable();

        expect(textOf(fixture)).toBe('Fern');
        expect(rendered()).toEqual(['loading', 'Fern']);
      });

      it('does not wait for the next poll', async () => {
        provide({ provide: OPTIONS, useValue: { every: 600_000 } });
        wire().provide();
        await wire().reply({ json: FERN });

        const fixture = render(page);
        await fixture.whenStable();

        expect(textOf(fixture)).toBe('Fern');
      });

      it('does not wait for the retry of a failed refetch', async () => {
        wire().provide();
        await wire().reply({ json: FERN }, { status: 503, headers: { 'retry-after': '600' } });
        const fixture = render(page);
        await fixture.whenStable();

        fixture.componentInstance.reload();
        await fixture.whenStable();

        expect((await wire().requests()).length).toBe(2);
        expect(rendered()).toEqual(['loading', 'Fern']);
      });
    });
  });

  inAnApp(`${face} in a component`, () => {
    it('has a remembered answer in its very first render, and then refetches', async () => {
      mockBackend(withCache({ keepFor: 60_000 }));
      const first = render(page);
      await answer(FERN);
      await untilShown(first, 'Fern');
      first.destroy();
      rendered().length = 0;

      const second = render(page);
      await answer({ ...FERN, name: 'Tall fern' });
      await untilShown(second, 'Tall fern');

      expect(rendered()).toEqual(['Fern', 'Tall fern']);
    });

    it("never renders one user's value once user() gives another", async () => {
      const user = signal('ann');
      provide({ provide: OPTIONS, useValue: { keepPrevious: true } });
      mockBackend(withAuth({ token: user, user }), withCache());
      const fixture = render(page);
      await answer({ id: 1, name: "Ann's" });
      await untilShown(fixture, "Ann's");
      rendered().length = 0;

      user.set('bob');
      TestBed.tick();
      expect(textOf(fixture)).toBe('loading');

      const [request] = await nextRequests();
      expect(request.request.headers.get('Authorization')).toBe('Bearer bob');
      request.flush({ id: 1, name: "Bob's" });
      await untilShown(fixture, "Bob's");
      expect(rendered()).toEqual(['loading', "Bob's"]);
    });

    it("has a fake's value in its first render", () => {
      provide(provideFakeApi(PlantApi, { get: () => of(FERN) }));

      render(page);

      expect(rendered()).toEqual(['Fern']);
    });

    it('waits for a fake with latency', async () => {
      provide(provideFakeApi(PlantApi, { get: () => of(FERN) }, { latency: 20 }));

      await render(page).whenStable();

      expect(rendered()).toEqual(['loading', 'Fern']);
    });
  });
}

inAnApp('liveResource', () => {
  for (const latency of [0, 20]) {
    it(`asks a fake again on reload(), with a latency of ${latency}`, async () => {
      let plant = FERN;
      provide(provideFakeApi(PlantApi, { get: () => of(plant) }, { latency }));
      const fixture = render(ResourcePage);
      await fixture.whenStable();

      plant = MOSS;
      expect(fixture.componentInstance.plant.reload()).toBeTrue();
      await fixture.whenStable();

      expect(textOf(fixture)).toBe('Moss');
      expect(fixture.componentInstance.plant.status()).toBe('resolved');
    });
  }

  it("drops a user's value before any effect has run", async () => {
    const user = signal('ann');
    mockBackend(withAuth({ token: user, user }));
    const fixture = render(ResourcePage);
    await answer(FERN);
    await untilShown(fixture, 'Fern');

    user.set('bob');

    expect(fixture.componentInstance.plant.snapshot()).toEqual({
      status: 'loading',
      value: undefined,
    });
  });

  it('keeps what was typed into a linkedSignal through a refetch, until the data changes', async () => {
    @Component({
      selector: 'test-form',
      template: '<input #box [value]="draft()?.name" (input)="type(box.value)" />',
    })
    class Form extends Page {
      readonly plant = liveResource(() => this.api.get(1));
      readonly draft = linkedSignal(() => this.plant.value());

      type(name: string): void {
        this.draft.set({ id: 1, name });
      }
    }
    mockBackend();
    const fixture = render(Form);
    const box: HTMLInputElement = fixture.nativeElement.querySelector('input');
    const comeOnline = async (plant: Plant): Promise<void> => {
      dispatchEvent(new Event('online'));
      await answer({ ...plant });
      await fixture.whenStable();
    };
    await answer({ ...FERN });
    await until(() => box.value === 'Fern');
    box.value = 'Fern, repotted';
    box.dispatchEvent(new Event('input'));

    await comeOnline(FERN);
    expect(box.value).toBe('Fern, repotted');

    await comeOnline({ id: 1, name: 'Tall fern' });
    expect(box.value).toBe('Tall fern');
  });

  it('may be shown by a parent that was checked before it started', async () => {
    @Component({
      selector: 'test-parent',
      imports: [ResourcePage, StatePage],
      template: `{{ activity.busy() }} {{ child.plant.status() }} <test-resource #child />
        <test-state />`,
    })
    class Parent {
      readonly activity = inject(ApiActivity);
    }
    mockBackend(withCache({ keepFor: 60_000 }), withActivity());
    const first = render(Parent);
    await answer(FERN);
    await untilShown(first, 'false resolved FernFern');
    first.destroy();

    expect(textOf(render(Parent))).toBe('false resolved FernFern');
  });

  describe('in a root service', () => {
    @Injectable({ providedIn: 'root' })
    class Store {
      private readonly api = inject(PlantApi);
      readonly plant = liveResource(() => this.api.get(1));
    }

    @Component({ selector: 'test-stored', template: '{{ ofResource(store.plant) }}' })
    class Stored extends Page {
      readonly store = inject(Store);
    }

    it('loads with no component, and holds the app until then', async () => {
      provide(provideFakeApi(PlantApi, { get: () => of(FERN) }, { latency: 20 }));
      const { plant } = TestBed.inject(Store);

      await TestBed.inject(ApplicationRef).whenStable();

      expect(plant.value()).toEqual(FERN);
    });

    it('outlives the component that first asked for it, and follows writes', async () => {
      mockBackend();
      const fixture = render(Stored);
      await answer(FERN);
      await untilShown(fixture, 'Fern');
      fixture.destroy();

      watch(TestBed.inject(PlantApi).save(1, MOSS));
      await answer(MOSS);
      await answer(MOSS);

      expect(textOf(render(Stored))).toBe('Moss');
    });

    it('has a remembered answer before the paint, if a block is the first to ask for it', async () => {
      @Component({
        selector: 'test-block',
        imports: [Stored],
        template: '@if (true) { <test-stored /> }',
      })
      class Block {}
      mockBackend(withCache({ keepFor: 60_000 }));
      const first = render(ResourcePage);
      await answer(FERN);
      await untilShown(first, 'Fern');
      first.destroy();

      const fixture = render(Block);
      TestBed.tick();

      expect(textOf(fixture)).toBe('Fern');
    });

    it('can be what user() reads, as the account of a cookie session is', async () => {
      @Injectable({ providedIn: 'root' })
      class Account {
        private readonly api = inject(PlantApi);
        readonly me = liveResource(() => this.api.get('me'));
        readonly id = computed(() => (this.me.hasValue() ? this.me.value().id : null));
      }
      mockBackend(withAuth({ user: () => inject(Account).id() }));
      const { me, id } = TestBed.inject(Account);
      const answerAll = async (account: Plant): Promise<void> => {
        // A change of user makes each screen read again, this one too, but not for ever.
        for (let round = 0; round < 4; round++) {
          await answer({ ...account });
          // An effect notices that change.
          TestBed.tick();
          if (!me.isLoading() && !me.isRefetching()) return;
        }
        throw new Error('It keeps reading');
      };
      await answerAll(FERN);
      expect([me.status(), me.value(), id()]).toEqual(['resolved', FERN, 1]);

      me.reload();
      expect(me.status()).toBe('reloading');
      await answerAll(FERN);
      expect([me.status(), me.value(), id()]).toEqual(['resolved', FERN, 1]);

      me.reload();
      await answerAll(MOSS);
      expect([me.status(), me.value(), id()]).toEqual(['resolved', MOSS, 2]);
    });
  });

  describe('with the option injector', () => {
    it('needs no injection context, and ends with that injector', async () => {
      mockBackend();
      const api = TestBed.inject(PlantApi);
      const fixture = render(Home);
      const injector = fixture.debugElement.injector.get(Injector);
      const plant = liveResource(() => api.get(1), { injector });
      const [request] = await nextRequests();

      fixture.destroy();

      expect(request.cancelled).toBeTrue();
      expect(plant.status()).toBe('idle');
      await TestBed.inject(ApplicationRef).whenStable();
    });

    it('sends nothing if it is destroyed before it has started', () => {
      mockBackend();
      const api = TestBed.inject(PlantApi);
      liveResource(() => api.get(1), { injector: TestBed.inject(EnvironmentInjector) }).destroy();

      TestBed.tick();

      expect(sent()).toEqual([]);
    });

    it('names itself when it has neither', () => {
      expect(() => liveResource(() => of(1))).toThrowError(/liveResource.*injection context/);
    });
  });
});

inAnApp('a routed component with a required input', () => {
  @Component({ selector: 'test-routed-resource', template: '{{ ofResource(plant) }}' })
  class RoutedResource extends Page {
    readonly id = input.required<string>();
    readonly plant = liveResource(() => this.api.get(this.id()), this.options);
  }

  @Component({
    selector: 'test-routed-state',
    imports: [AsyncPipe],
    template: '{{ ofState(plant$ | async) }}',
  })
  class RoutedState extends Page {
    readonly id = input.required<string>();
    readonly plant$ = toObservable(this.id).pipe(
      switchMap((id) => this.api.get(id).pipe(liveState())),
    );
  }

  /** Goes to plant 1, to plant 2 and back, where the refetch stays unanswered. */
  async function browse(component: Type<unknown>): Promise<string[]> {
    provide(provideRouter([{ path: ':id', component }], withComponentInputBinding()));
    mockBackend(withCache({ keepFor: 60_000 }));
    const fixture = render(Shell);
    for (const plant of [FERN, MOSS]) {
      await navigate(`/${plant.id}`);
      const requests = await nextRequests();
      expect(requests.map(({ request }) => request.url)).toEqual([`/api/plants/${plant.id}`]);
      requests[0].flush(plant);
      await untilShown(fixture, plant.name);
    }
    await navigate('/1');
    await untilShown(fixture, 'Fern');
    return rendered();
  }

  it('follows its parameter with liveResource', async () => {
    expect(await browse(RoutedResource)).toEqual(['loading', 'Fern', 'loading', 'Moss', 'Fern']);
  });

  it('follows its parameter with liveState', async () => {
    expect(await browse(RoutedState)).toEqual(['loading', 'Fern', 'loading', 'Moss', 'Fern']);
  });

  it('shows the old value meanwhile under keepPrevious', async () => {
    provide({ provide: OPTIONS, useValue: { keepPrevious: true } });

    expect(await browse(RoutedResource)).toEqual(['loading', 'Fern', 'Moss', 'Fern']);
  });

  it('recovers from a look at the resource before the input was set', async () => {
    @Component({ selector: 'test-early', template: '{{ ofResource(plant) }}' })
    class Early extends RoutedResource {
      readonly early = this.plant.isLoading();
    }

    expect(await browse(Early)).toEqual(['loading', 'Fern', 'loading', 'Moss', 'Fern']);
  });
});

for (const [face, component] of [...FACES, ['live()', LivePage] as const]) {
  inAnApp(`deleting what ${face} shows`, () => {
    let finishLoading: (home: Type<unknown>) => void;

    async function showAndDelete(afterwards: () => unknown) {
      const home = new Promise<Type<unknown>>((resolve) => (finishLoading = resolve));
      provide(
        provideRouter([
          { path: 'plant', component },
          { path: 'home', loadComponent: () => home },
        ]),
      );
      mockBackend();
      const fixture = render(Shell);
      await navigate('/plant');
      await answer(FERN);
      await untilShown(fixture, 'Fern');

      void valueOf(TestBed.inject(PlantApi).remove(1)).then(afterwards);
      await answer(null);
      const [refetch] = await nextRequests();
      // The wait for the router has a limit, which a slow machine must not reach.
      spyOn(globalThis, 'setTimeout').and.callFake(withoutTimersOf(3000));
      fail(refetch, 404);
      return fixture;
    }

    function withoutTimersOf(ms: number): typeof setTimeout {
      return ((action: () => void, delay?: number) =>
        delay === ms ? 0 : realSetTimeout(action, delay)) as typeof setTimeout;
    }
    const realSetTimeout = setTimeout.bind(globalThis);

    it('shows no error while a lazy route loads', async () => {
      const fixture = await showAndDelete(() => navigate('/home'));
      // Time for an error to be rendered, if one were on its way.
      await new Promise((resolve) => setTimeout(resolve, 50));
      TestBed.tick();

      finishLoading(Home);
      await untilShown(fixture, 'Home');
      await fixture.whenStable();

      expect(rendered()).toEqual(['loading', 'Fern']);
    });

    it('shows the error once the app is stable, if the page stays', async () => {
      const fixture = await showAndDelete(() => undefined);

      await untilShown(fixture, 'error');

      expect(rendered()).toEqual(['loading', 'Fern', 'error']);
    });
  });
}
