import { ErrorHandler } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Api,
  asObservable,
  GET,
  Path,
  Quiet,
  Timeout,
  withAuth,
  withErrorHandler,
  withRetry,
} from 'ngx-retrofit';
import { declare, fail, mockBackend, only, sent, watch } from '../../test/calls';

describe('the error handler', () => {
  const get = declare([GET()]);
  const failing = (status: number, call = get()) => {
    const outcome = watch(call);
    fail(only(), status);
    return outcome;
  };
  let handler: jasmine.Spy;
  beforeEach(() => void (handler = jasmine.createSpy('handler')));

  it('runs once, after the retries, and the subscriber gets the error too', fakeAsync(() => {
    mockBackend(withErrorHandler(handler), withRetry({ count: 1 }));
    const outcome = failing(503);
    tick(300);
    fail(only(), 503);
    expect(handler).toHaveBeenCalledOnceWith(outcome.error);
  }));

  it('sees a refused request, and no expiry', () => {
    mockBackend(withErrorHandler(handler), withAuth({}));
    failing(401);
    const { error } = watch(declare([GET('{id}')], [Path('id')])(null));
    expect(handler).toHaveBeenCalledOnceWith(error);
  });

  it('hears of an outage once in a while, and of other errors always', fakeAsync(() => {
    mockBackend(withErrorHandler(handler));
    [0, 0, 500, 500].forEach((status) => failing(status));
    tick(2999);
    failing(0, declare([GET('other')])());
    tick(1);
    failing(0);
    expect(handler.calls.allArgs().map(([error]) => error.kind)).toEqual([
      'network',
      'http',
      'http',
      'network',
    ]);
  }));

  it('takes its own throttle, which timeouts share', fakeAsync(() => {
    mockBackend(withErrorHandler(handler, { throttle: 100 }));
    const timeOut = () => (watch(declare([GET(), Timeout(50)])()), tick(50));
    failing(0);
    timeOut();
    timeOut();
    expect(handler.calls.allArgs().map(([error]) => error.kind)).toEqual(['network', 'timeout']);
  }));

  it('is turned off by @Quiet(), and on again by @Quiet(false)', () => {
    @Api()
    @Quiet()
    class Probes {
      @GET() quiet() {
        return asObservable();
      }
      @GET() @Quiet(false) loud() {
        return asObservable();
      }
    }
    mockBackend(withErrorHandler(handler));
    const api = TestBed.inject(Probes);
    [api.quiet(), api.loud()].forEach(watch);
    sent().forEach((request) => fail(request, 500));
    expect(handler).toHaveBeenCalledOnceWith(jasmine.objectContaining({ endpoint: 'Probes.loud' }));
  });

  it("does not hide the call's error when it throws", () => {
    const handleError = jasmine.createSpy('handleError');
    TestBed.configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    mockBackend(withErrorHandler(handler.and.throwError('broken')));
    expect(failing(500).error.status).toBe(500);
    expect(handleError).toHaveBeenCalledOnceWith(new Error('broken'));
  });
});
