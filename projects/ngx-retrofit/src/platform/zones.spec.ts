import { GET, withCache, withConcurrency } from 'ngx-retrofit';
import { declare } from '../../test/calls';
import { overTheWire } from '../../test/wire';

declare const Zone: any;

overTheWire('with zone.js', (wire) => {
  for (const [what, feature] of [
    ['queued', withConcurrency(1)],
    ['shared', withCache({ ttl: 0 })],
  ] as const) {
    it(`a ${what} call answers in its own zone`, async () => {
      wire().provide(feature);
      const get = declare([GET()]);
      const zoneOfAnswer = (name: string) =>
        new Promise((resolve) =>
          Zone.current.fork({ name }).run(() => get().subscribe(() => resolve(Zone.current.name))),
        );
      expect(await Promise.all([zoneOfAnswer('polling'), zoneOfAnswer('page')])).toEqual([
        'polling',
        'page',
      ]);
    });
  }
});
