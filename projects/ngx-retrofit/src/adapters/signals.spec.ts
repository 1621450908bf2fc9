import { AsyncPipe } from '@angular/common';
import { httpResource, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import {
  Component,
  computed,
  effect,
  inject,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
  signal,
} from '@angular/core';
import { rxResource, toSignal } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import {
  Api,
  ApiActivity,
  asObservable,
  BusinessError,
  GET,
  provideRetrofit,
  retrofitInterceptor,
  withActivity,
  withAuth,
  withCommonParams,
  withEnvelope,
  withLogging,
} from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { only, sent } from '../../test/calls';

@Api()
class NameApi {
  @GET('name') get(): Observable<string> {
    return asObservable();
  }
}

@Component({
  selector: 'test-child',
  imports: [AsyncPipe],
  template: '{{ name$ | async }}',
})
class Child {
  readonly name$ = inject(NameApi).get();
}

@Component({
  imports: [AsyncPipe, Child],
  host: { '[attr.aria-busy]': 'activity.busy()' },
  template:
    '{{ activity.pending() }}|{{ activity.busy$ | async }}|{{ name$ | async }}|<test-child />',
})
class Page {
  readonly activity = inject(ApiActivity);
  readonly name$ = inject(NameApi).get();
}

const settle = () => new Promise((resolve) => setTimeout(resolve));

for (const [mode, changeDetection] of [
  ['zoneless', provideZonelessChangeDetection],
  ['with zone.js', provideZoneChangeDetection],
] as const) {
  describe(`signals, ${mode}`, () => {
    const token = signal('t');
    const logged = signal(0);

    beforeEach(() =>
      TestBed.configureTestingModule({
        providers: [
          changeDetection(),
          provideHttpClient(withInterceptors([retrofitInterceptor()])),
          provideHttpClientTesting(),
          provideRetrofit(
            { baseUrl: () => (token(), '/api') },
            withEnvelope({ success: 0 }),
            withActivity(),
            withAuth({ token, user: token }),
            withCommonParams(() => ({ query: { as: token() } })),
            withLogging({ sink: () => logged.update((count) => count + 1) }),
          ),
        ],
      }),
    );

    it('take calls in toSignal, rxResource and httpResource, with typed errors', async () => {
      const { name, resources } = TestBed.runInInjectionContext(() => {
        const api = inject(NameApi);
        return {
          name: toSignal(api.get()),
          resources: [
            rxResource({ stream: () => api.get() }),
            httpResource<string>(() => '/api/name'),
          ],
        };
      });
      TestBed.tick();
      sent().forEach((request) => request.flush({ code: 0, data: 'Ada' }));
      await settle();
      expect([name(), ...resources.map((resource) => resource.value())]).toEqual([
        'Ada',
        'Ada',
        'Ada',
      ]);

      resources.forEach((resource) => resource.reload());
      TestBed.tick();
      sent().forEach((request) => request.flush({ code: 5 }));
      await settle();
      expect(resources.map((resource) => resource.error())).toEqual([
        jasmine.any(BusinessError),
        jasmine.any(BusinessError),
      ]);
    });

    it("that features read or write stay out of the caller's effect and computed", () => {
      const api = TestBed.inject(NameApi);
      let runs = 0;
      const call = () => (api.get().subscribe(), ++runs);
      const derived = computed(call);
      TestBed.runInInjectionContext(() => effect(call));
      const before = logged();
      derived();
      TestBed.tick();
      token.update((value) => `${value}!`);
      sent().forEach((request) => request.flush({ code: 0 }));
      derived();
      TestBed.tick();
      expect([runs, logged() - before]).toEqual([2, 4]);
    });

    it('show activity in a template whose async pipes start the calls', async () => {
      const fixture = TestBed.createComponent(Page);
      const shown = async () => {
        fixture.detectChanges();
        await settle();
        fixture.detectChanges();
        return `${fixture.nativeElement.getAttribute('aria-busy')}|${fixture.nativeElement.textContent}`;
      };
      expect(await shown()).toBe('true|2|true||');
      sent().forEach((request) => request.flush({ code: 0, data: 'Ada' }));
      expect(await shown()).toBe('false|0|false|Ada|Ada');
    });

    it('let an httpResource drop its request', () => {
      const resource = TestBed.runInInjectionContext(() => httpResource(() => '/api/name'));
      TestBed.tick();
      const request = only();
      resource.destroy();
      expect([request.cancelled, TestBed.inject(ApiActivity).pending()]).toEqual([true, 0]);
    });
  });
}
