import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { Api, ApiActivity, asObservable, Background, GET, Path, withActivity } from 'ngx-retrofit';
import { declare, fail, mockBackend, sent, watch } from '../../test/calls';

describe('activity', () => {
  it('returns to zero after success, failure, cancellation and refusal', fakeAsync(() => {
    mockBackend(withActivity());
    const { pending, busy, busy$ } = TestBed.inject(ApiActivity);
    const { values } = watch(busy$);
    const get = declare([GET('{id}')], [Path('id')]);
    const outcomes = [get(1), get(2), get(3), get(null)].map(watch);
    expect([pending(), busy()]).toEqual([3, true]);

    const [first, second] = sent();
    first.flush(1);
    fail(second, 500);
    expect(pending()).toBe(1);
    outcomes[2].subscription.unsubscribe();
    tick();
    expect([pending(), busy(), values]).toEqual([0, false, [false, true, false]]);
  }));

  it('leaves out @Background() calls, unless a nearer decorator counts them', () => {
    @Api()
    @Background()
    class Polls {
      @GET() hidden() {
        return asObservable();
      }
      @GET() @Background(false) counted() {
        return asObservable();
      }
    }
    mockBackend(withActivity());
    const api = TestBed.inject(Polls);
    [api.hidden(), api.counted()].forEach(watch);
    expect(TestBed.inject(ApiActivity).pending()).toBe(1);
  });
});
