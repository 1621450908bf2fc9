import { HttpErrorResponse, HttpEventType, HttpResponse } from '@angular/common/http';
import { fakeAsync, tick } from '@angular/core/testing';
import {
  Abort,
  asObservable,
  asProgress,
  asPromise,
  asResponse,
  Body,
  currentCall,
  GET,
  NetworkError,
  POST,
  ResponseType,
  toResult,
  toState,
  withCallInterceptors,
  withEnvelope,
  withErrorHandler,
} from 'ngx-retrofit';
import { EMPTY, filter, map, of, Subject, throwError, toArray } from 'rxjs';
import { z } from 'zod';
import { declare, errorOf, mockBackend, only, sent, valueOf, watch } from '../../test/calls';
import { overTheWire } from '../../test/wire';

const has = jasmine.objectContaining;

describe('an adapter', () => {
  it('is cold, and sends one request for each subscription', () => {
    mockBackend();
    const call = declare([GET()])();
    expect(sent()).toEqual([]);
    const outcomes = [watch(call), watch(call)];
    sent().forEach((request, index) => request.flush({ index }));
    expect(outcomes).toEqual([
      has({ values: [{ index: 0 }], completed: true }),
      has({ values: [{ index: 1 }], completed: true }),
    ]);
  });

  it('gives status and headers with the unwrapped body', () => {
    mockBackend(withEnvelope({ success: 0 }));
    const { values } = watch(declare([GET()], [], asResponse)());
    only().flush({ code: 0, data: 'x' }, { status: 201, statusText: 'Made', headers: { a: 'b' } });
    expect(values).toEqual([jasmine.any(HttpResponse)]);
    expect([values[0].status, values[0].headers.get('a'), values[0].body]).toEqual([201, 'b', 'x']);
  });

  it("gives the schema's output, or its issues and the field's path", () => {
    mockBackend();
    const schema = z.object({
      rows: z.array(z.object({ at: z.string().transform((text) => text.length) })),
    });
    const call = declare([GET()], [], () => asObservable(schema));
    const outcomes = [watch(call()), watch(call()), watch(call())];
    const bodies = [{ rows: [{ at: 'abc' }] }, { rows: [{ at: 5 }] }, null];
    sent().forEach((request, index) => request.flush(bodies[index]));
    expect(outcomes[0].values).toEqual([{ rows: [{ at: 3 }] }]);
    expect(outcomes[1].error).toEqual(
      has({
        kind: 'parse',
        message: 'Example.call: the schema refuses rows.0.at',
        issues: [has({ path: ['rows', 0, 'at'] })],
      }),
    );
    expect(outcomes[2].error.kind).toBe('parse');
  });

  it('waits for an asynchronous schema, and wraps what one throws', fakeAsync(() => {
    mockBackend();
    const cause = new Error('broken');
    const using = (validate: () => any) =>
      watch(declare([GET()], [], () => asObservable({ '~standard': { validate } }))());
    const outcomes = [
      using(() => Promise.resolve({ value: undefined })),
      using(() => Promise.reject(cause)),
    ];
    sent().forEach((request) => request.flush(1));
    tick();
    expect(outcomes).toEqual([
      has({ values: [undefined], completed: true }),
      has({ error: has({ kind: 'unknown', cause }) }),
    ]);
  }));

  it('rejects a promise that an interceptor leaves with no answer', async () => {
    mockBackend(withCallInterceptors([() => EMPTY]));
    expect(await errorOf(declare([GET('a?key=s3cret')], [], asPromise)())).toEqual(
      has({ kind: 'unknown', endpoint: 'Example.call', url: 'a' }),
    );
  });

  it("can be the user's own", () => {
    const asNamedStatus = () => {
      const call = currentCall();
      return call.events().pipe(
        filter((event) => event.type === HttpEventType.Response),
        map(({ status }) => `${call.endpoint.name} ${status}`),
      );
    };
    mockBackend();
    const { values } = watch(declare([GET()], [], asNamedStatus)());
    only().flush(1);
    expect(values).toEqual(['Example.call 200']);
  });
});

overTheWire('a call', (wire) => {
  it('is aborted by unsubscribing', async () => {
    wire().provide();
    await wire().reply({ end: 'never' });
    const { subscription } = watch(declare([GET()])());
    await wire().until((requests) => requests.length);
    subscription.unsubscribe();
    expect(await wire().until(([request]) => request.aborted)).toHaveSize(1);
  });

  it("is aborted by its signal, with the signal's reason and no word to the error handler", async () => {
    const handler = jasmine.createSpy('handler');
    wire().provide(withErrorHandler(handler));
    await wire().reply({ json: 1 }, { end: 'never' });
    const call = declare([GET()], [Abort()], asPromise) as any;
    const controller = new AbortController();
    expect([await call(controller.signal)]).toEqual([1]);

    const failure = errorOf(call(controller.signal));
    await wire().until((requests) => requests.length === 2);
    controller.abort('enough');
    expect([await failure, await errorOf(call(controller.signal))]).toEqual(['enough', 'enough']);
    expect(await wire().until((requests) => requests[1].aborted)).toHaveSize(2);
    expect(handler).not.toHaveBeenCalled();
  });

  it('reports progress, of an upload only on XHR, and warns on fetch', async () => {
    wire().provide();
    const warn = spyOn(console, 'warn');
    await wire().reply({ text: 'x'.repeat(5000) });
    const call = declare([POST(), ResponseType('text')], [Body()], asProgress);
    const events = await valueOf(call(new Blob(['y'.repeat(9000)])).pipe(toArray()));

    const isXhr = wire().backend === 'XHR';
    expect(events.filter(({ type }) => type === 'upload').at(-1)).toEqual(
      isXhr ? { type: 'upload', loaded: 9000, total: 9000 } : undefined,
    );
    expect(events.slice(-2)).toEqual([
      { type: 'download', loaded: 5000, total: 5000 },
      { type: 'done', value: 'x'.repeat(5000) },
    ]);
    expect(warn.calls.allArgs()).toEqual(
      isXhr ? [] : [[jasmine.stringMatching(/no upload progress.*withXhr/)]],
    );
  });
});

describe('toResult() and toState()', () => {
  const error = new NetworkError();

  it('turn values and failures into values', () => {
    expect(watch(of(1).pipe(toResult())).values).toEqual([{ ok: true, value: 1 }]);
    expect(watch(of(1, 2).pipe(toState())).values).toEqual([
      { status: 'loading' },
      { status: 'success', value: 1 },
      { status: 'success', value: 2 },
    ]);
    expect(watch(throwError(() => error).pipe(toResult()))).toEqual(
      has({ values: [{ ok: false, error }], completed: true }),
    );
    expect(watch(throwError(() => error).pipe(toState())).values).toEqual([
      { status: 'loading' },
      { status: 'error', error },
    ]);
  });

  it("wrap anything else, and keep Angular's error out of the cause", () => {
    const wrapped = (thrown: unknown) =>
      watch(throwError(() => thrown).pipe(toResult())).values[0].error;
    expect(wrapped('text')).toEqual(has({ kind: 'unknown', cause: 'text' }));
    expect(wrapped(new HttpErrorResponse({ status: 500, url: '/a?token=1' })).cause).toEqual(
      new Error('HTTP 500'),
    );
  });

  it('let go of their source', () => {
    const source = new Subject();
    const { subscription } = watch(source.pipe(toState()));
    expect(source.observed).toBeTrue();
    subscription.unsubscribe();
    expect(source.observed).toBeFalse();
  });
});
