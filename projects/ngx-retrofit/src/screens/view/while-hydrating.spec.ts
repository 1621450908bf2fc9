import { ApplicationRef, makeStateKey, PendingTasks, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideClientHydration } from '@angular/platform-browser';
import { LiveResource, liveResource, RetrofitFeature, withCache } from 'ngx-retrofit';
import { until, valueOf } from '../../../test/calls';
import { FERN, MOSS, Plant, PlantApi } from '../../../test/in-an-app';
import { overTheWire } from '../../../test/wire';

overTheWire('a screen while the app is hydrating', (wire) => {
  /**
   * Angular's own transfer cache, with the fern for every request that it is willing to answer.
   * On another origin, XHR gets no `Cache-Control` header that would keep Angular from that.
   */
  function hydrate(...features: RetrofitFeature[]): void {
    wire().provideWith({ baseUrl: wire().foreignUrl }, ...features);
    TestBed.configureTestingModule({ providers: [provideClientHydration()] });
    const state = TestBed.inject(TransferState);
    state.set(makeStateKey<boolean>('rendered'), true);
    const transferred = { b: FERN, h: {}, s: 200, st: 'OK', u: '', rt: 'json' };
    spyOn(state, 'get').and.callFake((key, otherwise): any =>
      key.startsWith('__') ? otherwise : transferred,
    );
    // The app is hydrating until it is stable.
    TestBed.inject(PendingTasks).add();
  }

  function open(): LiveResource<Plant> {
    const api = TestBed.inject(PlantApi);
    const plant = liveResource(() => api.get(1), {
      injector: TestBed.inject(ApplicationRef).injector,
    });
    TestBed.tick();
    return plant;
  }

  const settled = (plant: LiveResource<Plant>): Promise<void> =>
    until(() => !plant.isLoading() && !plant.isRefetching());

  async function save(): Promise<void> {
    await wire().reply({ json: MOSS });
    await valueOf(TestBed.inject(PlantApi).save(1, MOSS));
  }

  for (const [how, features] of [
    ['with no cache', () => []],
    ['under withCache()', () => [withCache()]],
  ] as const) {
    it(`refetches from the server after a write, ${how}`, async () => {
      hydrate(...features());
      const plant = open();
      expect(plant.value()).toEqual(FERN);

      await save();
      await settled(plant);

      expect(plant.value()).toEqual(MOSS);
      expect((await wire().requests()).map(({ method }) => method)).toEqual(['PUT', 'GET']);
    });

    it(`does not go back to the transferred answer as another opens after a write, ${how}`, async () => {
      hydrate(...features());
      const first = open();
      await save();
      await settled(first);

      const second = open();
      await settled(second);

      expect([first.value(), second.value()]).toEqual([MOSS, MOSS]);
    });
  }
});
