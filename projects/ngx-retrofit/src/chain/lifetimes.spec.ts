import { createEnvironmentInjector, EnvironmentInjector, inject, PLATFORM_ID } from '@angular/core';
import { fakeAsync, flush, TestBed } from '@angular/core/testing';
import {
  Api,
  asObservable,
  provideRetrofit,
  PUT,
  withAuth,
  withCache,
  withConverters,
  withEnvelope,
  withRetry,
  withTimeout,
} from 'ngx-retrofit';
import { of } from 'rxjs';
import { fail, mockBackend, sent, valueOf, watch } from '../../test/calls';
import { getUrl, postUrl } from '../../test/reads';
import { overTheWire } from '../../test/wire';

overTheWire('a call that outlives', (wire) => {
  for (const where of ['service', 'service and client']) {
    it(`the route that provides its ${where} gives its value`, async () => {
      const settings = [
        withConverters({ decode: (body) => (inject(PLATFORM_ID), JSON.parse(body.text())) }),
        withEnvelope({ success: (code) => code === 0 }),
        withAuth({ token: () => (inject(PLATFORM_ID), 't'), refresh: () => of(1) }),
        withRetry({ delay: 0, when: () => true }),
        withCache({ ttl: 1 }),
        withTimeout(30_000),
      ];
      @Api()
      class RouteApi {
        @PUT() save() {
          return asObservable();
        }
      }
      wire().provide(...settings);
      const client =
        where === 'service' ? [] : [provideRetrofit({ baseUrl: wire().baseUrl }, ...settings)];
      const route = createEnvironmentInjector(
        [RouteApi, client],
        TestBed.inject(EnvironmentInjector),
      );
      await wire().reply({ status: 503 }, { status: 401 }, { json: { code: 0, data: 'saved' } });
      const value = valueOf(route.get(RouteApi).save());
      route.destroy();
      expect(await value).toBe('saved');
    });
  }
});

describe('an app that is destroyed', () => {
  it('leaves no timeout and no back-off behind, aborts its reads and lets its writes go on', fakeAsync(() => {
    mockBackend(withTimeout(1000), withRetry());
    const outcomes = [getUrl('a'), getUrl('b'), postUrl('c')].map(watch);
    const [read, retried, write] = sent();
    fail(retried, 503);
    TestBed.resetTestingModule();
    expect([flush(), read.cancelled, write.cancelled]).toEqual([0, true, false]);
    expect(outcomes.map(({ error }) => error)).toEqual([undefined, undefined, undefined]);
  }));
});
