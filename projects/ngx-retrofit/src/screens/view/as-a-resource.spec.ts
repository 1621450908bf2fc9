import {
  ApplicationRef,
  Component,
  inject,
  input,
  Resource,
  resource,
  Signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import * as router from '@angular/router';
import {
  ApiError,
  createAction,
  HttpStatusError,
  LiveResource,
  liveResource,
  liveState,
} from 'ngx-retrofit';
import { fail, mockBackend, sent, until, watch } from '../../../test/calls';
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
import { SINCE_ANGULAR_22 } from '../../../test/wire';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if the value has exactly that type, which `any` has not. */
function exactly<Expected>() {
  return <Actual>(value: Actual, ..._: Same<Actual, Expected> extends true ? [] : [never]) => value;
}

function inContext<T>(create: (api: PlantApi) => T): T {
  return TestBed.runInInjectionContext(() => create(inject(PlantApi)));
}

describe('the types of liveResource', () => {
  beforeEach(() => void mockBackend());

  it("are those of Angular's Resource, and hasValue() narrows them", async () => {
    const plant = inContext((api) => liveResource(() => api.get(1)));
    const asAngulars: Resource<Plant | undefined> = exactly<LiveResource<Plant>>()(plant);
    exactly<Plant | undefined>()(plant.value());
    exactly<ApiError | undefined>()(plant.error());
    await answer(FERN);

    expect(plant.hasValue() && exactly<Plant>()(plant.value())).toEqual(FERN);
    expect(asAngulars.hasValue() && exactly<Plant>()(asAngulars.value())).toEqual(FERN);
    // The other branch must not be `never`, or a template's `@else` could not use the resource.
    expect(plant.hasValue() ? 'shown' : plant.error()?.kind).toBe('shown');
  });

  it('have no undefined with a defaultValue', () => {
    const plants = inContext((api) => liveResource(() => api.list(), { defaultValue: [] }));
    const asAngulars: Resource<Plant[]> = plants;

    expect(exactly<Plant[]>()(plants.value())).toEqual([]);
    expect(asAngulars.status()).toBe('loading');
    expect(plants.hasValue() ? 'shown' : plants.error()?.kind).toBe('shown');
  });

  it('are the same for a read that may be idle', () => {
    const read = (api: PlantApi, id?: number) => (id ? api.get(id) : undefined);
    const plant = inContext((api) => liveResource(() => read(api)));

    expect(exactly<LiveResource<Plant>>()(plant).status()).toBe('idle');
  });

  it('reach a preview that is written inline', async () => {
    const api = TestBed.inject(PlantApi);
    const remove = createAction((id: number) => api.remove(id));
    const plain = inContext(() =>
      liveResource(() => api.list(), {
        previews: [remove.preview((list, id) => list.filter((plant) => plant.id !== id))],
      }),
    );
    const withDefault = inContext(() =>
      liveResource(() => api.list(), {
        defaultValue: [],
        previews: [remove.preview((list, id) => list.filter((plant) => plant.id !== id))],
      }),
    );
    const states = watch(
      api.list().pipe(
        liveState({
          previews: [remove.preview((list, id) => list.filter((plant) => plant.id !== id))],
        }),
      ),
    );
    await answer([FERN, MOSS], 3);

    void remove.run(1);

    expect(exactly<Plant[] | undefined>()(plain.value())).toEqual([MOSS]);
    expect(exactly<Plant[]>()(withDefault.value())).toEqual([MOSS]);
    expect(states.values.at(-1).value).toEqual([MOSS]);
    states.subscription.unsubscribe();
  });
});

if (SINCE_ANGULAR_22) {
  describe('a liveResource in chain()', () => {
    /** Angular 21 gives `params` no context. */
    interface Context {
      chain<T>(resource: Resource<T>): T;
    }

    function chained() {
      mockBackend();
      return inContext((api) => {
        const plant = liveResource(() => api.get(1));
        const params = ({ chain }: Context) => chain(plant)?.name;
        const loader = jasmine.createSpy().and.callFake(async ({ params }) => `${params}!`);
        return { plant, loader, shout: resource({ params: params as () => string, loader }) };
      });
    }

    it('passes on its status and its value, and not an equal answer', async () => {
      const { shout, loader } = chained();
      expect(shout.status()).toBe('loading');
      await answer(FERN);
      await until(() => shout.value() === 'Fern!');

      dispatchEvent(new Event('online'));
      const [refetch] = await nextRequests();
      expect(shout.status()).toBe('resolved');
      refetch.flush({ ...FERN });
      await TestBed.inject(ApplicationRef).whenStable();

      expect(loader).toHaveBeenCalledTimes(1);
    });

    it('passes on its error, and its recovery', async () => {
      const { plant, shout } = chained();
      fail((await nextRequests())[0], 404);
      expect(shout.error()?.cause).toBeInstanceOf(HttpStatusError);

      plant.reload();
      await answer(FERN);

      await until(() => shout.value() === 'Fern!');
    });
  });

  withAndWithoutZones("a liveResource in a route's resources", () => {
    @Component({
      selector: 'test-shell',
      imports: [router.RouterOutlet],
      template: '<router-outlet />',
    })
    class Shell {}

    @Component({ selector: 'test-plant', template: '{{ plant().name }}' })
    class PlantPage {
      readonly plant = input.required<Plant>();
    }

    function start() {
      // Held in a variable, since Angular 21's `Route` would refuse the property in a literal.
      const plantRoute = {
        path: 'plants/:id',
        component: PlantPage,
        resources: ({ params }: { params: Signal<router.Params> }) => {
          const api = inject(PlantApi);
          return { plant: liveResource(() => api.get(params()['id'])) };
        },
      };
      TestBed.configureTestingModule({
        providers: [
          router.provideRouter(
            [plantRoute, { path: 'home', children: [] }],
            router.withComponentInputBinding(),
            Reflect.get(router, 'withRouterResources')(),
          ),
        ],
      });
      mockBackend();
      return render(Shell);
    }

    const navigate = (url: string) => TestBed.inject(router.Router).navigateByUrl(url);

    async function open(fixture: ReturnType<typeof start>, plant: Plant): Promise<void> {
      const before = TestBed.inject(router.Router).url;
      const navigation = navigate(`/plants/${plant.id}`);
      const [request] = await nextRequests();
      expect(request.request.url).toBe(`/api/plants/${plant.id}`);
      expect(TestBed.inject(router.Router).url).toBe(before);
      request.flush(plant);
      await navigation;
      await untilShown(fixture, plant.name);
    }

    it('holds each navigation until its value has come, and then follows writes', async () => {
      const fixture = start();
      await open(fixture, FERN);
      await open(fixture, MOSS);

      watch(TestBed.inject(PlantApi).save(2, MOSS));
      await answer(MOSS);
      await answer({ id: 2, name: 'Wet moss' });
      await fixture.whenStable();

      expect(textOf(fixture)).toBe('Wet moss');
    });

    it('fails the navigation with its ApiError', async () => {
      start();
      const navigation = navigate('/plants/1');

      fail((await nextRequests())[0], 404);

      await expectAsync(navigation).toBeRejectedWithError(HttpStatusError as never);
    });

    it('ends when the route is left', async () => {
      const fixture = start();
      await open(fixture, FERN);
      await navigate('/home');

      dispatchEvent(new Event('online'));
      await fixture.whenStable();

      expect(sent()).toEqual([]);
    });
  });
}
