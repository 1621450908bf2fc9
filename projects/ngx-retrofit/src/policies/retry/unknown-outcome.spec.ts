import { fakeAsync, tick } from '@angular/core/testing';
import {
  DELETE,
  GET,
  Headers,
  HTTP,
  live,
  POST,
  PUT,
  Retry,
  withCache,
  withEnvelope,
  withRetry,
  withTimeout,
  withToken,
} from 'ngx-retrofit';
import {
  declare,
  errorOf,
  fail,
  mockBackend,
  only,
  sent,
  valueOf,
  watch,
} from '../../../test/calls';
import { asksServer, getUrl } from '../../../test/reads';
import { overTheWire, Reply } from '../../../test/wire';

const save = declare([PUT('plants/7'), Headers({ 'If-Match': '"1"' })]);
const remove = declare([DELETE('plants/7')]);
const LOST: Reply = { json: { id: 7 }, end: 'reset' };

overTheWire('a write that is retried', (wire) => {
  /** The status or the kind of the call's error, after the server has given all these replies. */
  async function failureOf(call: typeof save, ...replies: Reply[]): Promise<unknown> {
    const before = (await wire().requests()).length;
    await wire().reply(...replies);
    const error = await errorOf(call());
    expect((await wire().requests()).length - before).toBe(replies.length);
    return error.status ?? error.kind;
  }

  it('fails with the lost answer, if the retry may have met its effect', async () => {
    wire().provide(withRetry({ delay: 0 }));
    const create = declare([PUT('plants/8'), Headers({ 'If-None-Match': '*' })]);
    for (const [call, status] of [
      [save, 412],
      [create, 412],
      [remove, 404],
      [remove, 410],
      [declare([POST('plants'), Retry()]), 409],
      [declare([HTTP('MKCOL', 'beds')]), 405],
    ] as const) {
      expect(await failureOf(call, LOST, { status }))
        .withContext(`${status}`)
        .toBe('network');
    }
  });

  it('gives the first failure that may have come after the work', async () => {
    wire().provide(withRetry({ delay: 0 }), withEnvelope({ success: 0 }));
    for (const status of [500, 502, 504]) {
      expect(await failureOf(save, { status }, { status: 412 })).toBe(status);
    }
    expect(await failureOf(save, { status: 429 }, LOST, { status: 412 })).toBe('network');
    expect(await failureOf(save, { status: 504 }, LOST, { status: 412 })).toBe(504);
    expect(await failureOf(remove, LOST, { status: 404, json: { code: 4040 } })).toBe('network');
    expect(await failureOf(remove, LOST, { json: { code: '404' } })).toBe('network');
  });

  it('keeps the answer after an attempt that was turned away, and for other statuses and reads', async () => {
    wire().provide(withRetry({ delay: 0 }));
    expect(await failureOf(save, { status: 412 })).toBe(412);
    for (const status of [429, 503]) {
      expect(await failureOf(save, { status }, { status: 412 })).toBe(412);
    }
    for (const status of [400, 403, 405, 422]) {
      expect(await failureOf(save, LOST, { status })).toBe(status);
    }
    expect(await failureOf(declare([GET('plants/7')]), LOST, { status: 404 })).toBe(404);

    await wire().reply(LOST, { json: 'saved' });
    expect(await valueOf(save())).toBe('saved');
  });

  it('keeps the answer if the first attempt failed before it was sent', async () => {
    const token = jasmine.createSpy('token').and.callFake(async () => {
      if (token.calls.count() === 1) throw new TypeError('Failed to fetch');
      return 'a';
    });
    wire().provide(withRetry({ delay: 0 }), withToken({ token }));
    expect(await failureOf(save, { status: 412 })).toBe(412);
  });
});

describe('a write that is retried', () => {
  it('keeps the answer if the browser was offline for all of the first attempt', fakeAsync(() => {
    mockBackend(withRetry());
    const isOnline = spyOnProperty(navigator, 'onLine').and.returnValue(false);
    const outcome = watch(save());
    fail(only(), 0);
    isOnline.and.returnValue(true);
    tick(300);
    fail(only(), 412);
    expect(outcome.error.status).toBe(412);
  }));

  for (const status of [404, 412]) {
    it(`fails with its timeout on ${status}, and invalidates what was read in between`, fakeAsync(() => {
      mockBackend(withRetry({ delay: 1000 }), withTimeout(5000), withCache({ ttl: 60_000 }));
      const screen = watch(getUrl('plants').pipe(live()));
      only().flush([7]);
      const outcome = watch(remove());
      only();
      tick(5400);
      // The server has not finished the first attempt yet.
      only().flush([7]);
      asksServer('plants/7');
      tick(600);
      fail(only(), status);
      tick(1000);
      only().flush([]);
      tick(1000);

      expect([outcome.error.kind, screen.values.at(-1), sent()]).toEqual(['timeout', [], []]);
      expect(asksServer('plants/7')).toBeTrue();
      screen.subscription.unsubscribe();
    }));
  }
});
