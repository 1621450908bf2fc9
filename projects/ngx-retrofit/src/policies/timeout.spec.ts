import { HttpEventType } from '@angular/common/http';
import { fakeAsync, flush, tick } from '@angular/core/testing';
import { asProgress, Body, GET, POST, RequestOptions, Timeout, withTimeout } from 'ngx-retrofit';
import { declare, errorOf, mockBackend, only, sent, watch } from '../../test/calls';
import { overTheWire } from '../../test/wire';

describe('a timeout', () => {
  beforeEach(() => void mockBackend(withTimeout(1000)));

  it('is the nearest one, or none', fakeAsync(() => {
    const outcomes = [[], [Timeout(2000)], [Timeout(false)], [Timeout(Infinity)]].map((own) =>
      watch(declare([GET(), ...own])()),
    );
    const after = (ms: number) => (
      tick(ms),
      outcomes.filter(({ error }) => error?.kind === 'timeout').length
    );
    expect([after(999), after(1), after(1000), after(1e8)]).toEqual([0, 1, 2, 2]);
    outcomes[3].subscription.unsubscribe();
  }));

  it('leaves no timer after an answer or a cancellation', fakeAsync(() => {
    const get = declare([GET()]);
    watch(get());
    only().flush(1);
    watch(get()).subscription.unsubscribe();
    expect(flush()).toBe(0);
  }));

  it('bounds the silence under asProgress', fakeAsync(() => {
    const outcome = watch(declare([POST()], [Body()], asProgress)(new Blob()));
    const request = only();
    for (let loaded = 1; loaded < 4; loaded++) {
      request.event({ type: HttpEventType.UploadProgress, loaded });
      tick(999);
    }
    expect(outcome.error).toBeUndefined();
    tick(1);
    expect([outcome.error.kind, request.cancelled]).toEqual(['timeout', true]);
  }));

  it("spares a silent upload, unless it is the method's own", fakeAsync(() => {
    const upload = declare([POST()], [Body()]);
    const calls = [
      upload(new Blob()),
      upload(new FormData()),
      declare([POST()], [Body()], asProgress)(new Blob()),
      upload({}),
      declare([POST(), Timeout(1000)], [Body()])(new Blob()),
    ];
    calls.forEach(watch);
    tick(5000);
    expect(sent().map(({ cancelled }) => cancelled)).toEqual([false, false, false, true, true]);
  }));
});

overTheWire('a timeout', (wire) => {
  it("aborts the request, as Angular's own option does", async () => {
    wire().provide();
    await wire().reply({ end: 'never' });
    const errors = await Promise.all(
      [Timeout(1500), RequestOptions({ timeout: 1500 })].map((limit, index) =>
        errorOf(declare([GET(`${index}`), limit])()),
      ),
    );
    expect(errors.map(({ kind }) => kind)).toEqual(['timeout', 'timeout']);
    await wire().until((requests) => requests.length && requests.every(({ aborted }) => aborted));
  });
});
