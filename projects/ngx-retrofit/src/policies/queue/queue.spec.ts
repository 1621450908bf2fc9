import { HttpResponse } from '@angular/common/http';
import { fakeAsync, tick } from '@angular/core/testing';
import { GET, Path, withConcurrency, withNetworkInterceptors } from 'ngx-retrofit';
import { forkJoin, of } from 'rxjs';
import { declare, fail, mockBackend, only, sent, watch } from '../../../test/calls';

const get = declare([GET('{n}')], [Path('n')]);
const other = declare([GET('{n}')], [Path('n')]);

describe('the queue', () => {
  it('is first in, first out, across services, and frees a place however a call ends', fakeAsync(() => {
    mockBackend(withConcurrency(2));
    const outcomes = [get(1), other(2), get(3), other(4), get(5), get(6)].map(watch);
    const running = sent();
    expect(running).toHaveSize(2);
    outcomes[3].subscription.unsubscribe();
    running[1].flush(1);
    expect(only().request.url).toBe('/api/3');
    fail(running[0], 500);
    expect(only().request.url).toBe('/api/5');
    outcomes[2].subscription.unsubscribe();
    tick();
    expect(only().request.url).toBe('/api/6');
  }));

  it('sends none of the calls that are cancelled together', fakeAsync(() => {
    mockBackend(withConcurrency(1));
    watch(forkJoin([get(1), get(2), get(3)])).subscription.unsubscribe();
    tick();
    expect(only().cancelled).toBeTrue();
    watch(forkJoin([get(1), get(2), get(3)]));
    fail(only(), 500);
    tick();
    expect(sent()).toEqual([]);
  }));

  it('drains a long line of instant answers and throws without deepening the stack', () => {
    mockBackend(
      withConcurrency(1),
      withNetworkInterceptors([
        (request, next) => {
          if (request.url === '/api/1') throw new Error('broken');
          return request.url === '/api/0' ? next(request) : of(new HttpResponse());
        },
      ]),
    );
    const outcomes = Array.from({ length: 10_000 }, (_, index) => watch(get(index)));
    only().flush(1);
    expect([outcomes.filter(({ completed }) => completed).length, outcomes[1].error.kind]).toEqual([
      9999,
      'unknown',
    ]);
  });
});
