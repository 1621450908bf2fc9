import { AsyncPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  NgZone,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
} from '@angular/core';
import { rxResource, toSignal } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import {
  exactJson,
  live,
  withAuth,
  withCache,
  withConcurrency,
  withConverters,
} from 'ngx-retrofit';
import { map, of } from 'rxjs';
import { until, valueOf, watch } from '../../../test/calls';
import { getUrl, postUrl } from '../../../test/reads';
import { overTheWire } from '../../../test/wire';

@Component({
  selector: 'test-plants',
  imports: [AsyncPipe],
  template: '{{ piped$ | async }} {{ signalled() }} {{ resource.value() }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Plants {
  readonly piped$ = getUrl('plants').pipe(live({ every: 600_000 }));
  readonly signalled = toSignal(getUrl('plants').pipe(live()));
  readonly resource = rxResource({ stream: () => getUrl('plants').pipe(live()) });
}

overTheWire('a live screen', (wire) => {
  for (const [how, changeDetection] of [
    ['zone.js', provideZoneChangeDetection],
    ['no zones', provideZonelessChangeDetection],
  ] as const) {
    it(`follows a write past every cache with one request, and is stable between polls, under ${how}`, async () => {
      wire().provide(withCache({ ttl: 60_000 }));
      TestBed.configureTestingModule({ providers: [changeDetection()] });
      const headers = { 'cache-control': 'max-age=600' };
      await wire().reply({ json: 'old', headers });
      const fixture = TestBed.createComponent(Plants);
      fixture.autoDetectChanges();
      await until(() => fixture.nativeElement.textContent === 'old old old');

      await wire().reply({ json: 'saved' }, { json: 'new', headers });
      await TestBed.inject(NgZone).runOutsideAngular(() => valueOf(postUrl('plants/7')));
      await until(() => fixture.nativeElement.textContent === 'new new new');
      await fixture.whenStable();
      expect((await wire().requests()).map(({ method }) => method)).toEqual(['GET', 'POST', 'GET']);
    });
  }

  it('gets its values in its own zone, through a queue and a refresh', async () => {
    const { Zone } = globalThis as any;
    wire().provide(
      withConcurrency(1),
      withAuth({ refresh: () => of(1) }),
      withConverters(exactJson()),
    );
    await wire().reply({ json: 'old' }, { json: 'saved' }, { status: 401 }, { json: 'new' });
    const source = getUrl('plants').pipe(
      live(),
      map((value) => `${value} in ${Zone.current.name}`),
    );
    const { values, subscription } = Zone.current.fork({ name: 'page' }).run(() => watch(source));
    await until(() => values.length);
    await valueOf(postUrl('plants'));
    await until(() => values.length > 1);
    subscription.unsubscribe();
    expect(values).toEqual(['old in page', 'new in page']);
  });
});
