import { inject, InjectionToken } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Api,
  asObservable,
  GET,
  RequestOptions,
  ResponseType,
  Retry,
  withAuth,
  withCache,
  withConverters,
  withEnvelope,
  withErrorHandler,
  withLogging,
  withRetry,
} from 'ngx-retrofit';
import { EMPTY } from 'rxjs';
import { declare, fail, mockBackend, only, sent, watch } from '../../test/calls';
import { fixRandom } from '../../test/random';

describe("a user's function", () => {
  it('may inject, wherever it is handed in', fakeAsync(() => {
    const RAN = new InjectionToken('ran', { factory: () => new Set<string>() });
    const ran =
      <T>(name: string, result: T) =>
      () => (inject(RAN).add(name), result);
    mockBackend(
      withErrorHandler(ran('handler', 0)),
      withRetry({ when: ran('when', false) }),
      withAuth({
        token: ran('token', 't'),
        user: ran('user', 1),
        refresh: ran('refresh', EMPTY),
        onExpired: ran('onExpired', 0),
      }),
      withCache({ ttl: 0, store: { entries: ran('entries', []), set: () => 0, delete: () => 0 } }),
      withEnvelope({
        code: ran('code', null),
        success: ran('success', false),
        message: ran('message', ''),
      }),
      withConverters({ decode: ran('decode', {}) }),
      withLogging({ sink: ran('sink', 0) }),
    );
    const get = declare([GET()]);
    tick();
    watch(get());
    only().flush(new ArrayBuffer(1));
    watch(get());
    for (let attempt = 0; attempt < 2; attempt++) {
      fail(only(), 401);
      tick();
    }
    expect([...TestBed.inject(RAN)].sort()).toEqual([
      'code',
      'decode',
      'entries',
      'handler',
      'message',
      'onExpired',
      'refresh',
      'sink',
      'success',
      'token',
      'user',
      'when',
    ]);
  }));
});

describe('options', () => {
  it('merge key by key from client, parent class, class and method', fakeAsync(() => {
    @Retry({ delay: 1000, maxDelay: 1 })
    @RequestOptions({ withCredentials: true, priority: 'low', cache: 'reload' })
    @ResponseType('text')
    abstract class Parent {
      @GET() @Retry({ maxDelay: 5000 }) @RequestOptions({ cache: 'no-store' }) get() {
        return asObservable();
      }
    }
    @Api()
    @Retry({ delay: 2000 })
    @RequestOptions({ priority: 'high', cache: 'default' })
    class Child extends Parent {}

    fixRandom(0);
    mockBackend(withRetry({ count: 1, delay: 1 }));
    const outcome = watch(TestBed.inject(Child).get());
    const first = only();
    const { withCredentials, priority, cache, responseType } = first.request;
    expect([withCredentials, priority, cache, responseType]).toEqual([
      true,
      'high',
      'no-store',
      'text',
    ]);
    fail(first, 503);
    tick(1999);
    expect(sent()).toEqual([]);
    tick(1);
    fail(only(), 503);
    expect(outcome.error.status).toBe(503);
  }));
});
