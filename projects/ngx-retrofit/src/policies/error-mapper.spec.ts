import { HttpErrorResponse } from '@angular/common/http';
import { fakeAsync, tick } from '@angular/core/testing';
import {
  Anonymous,
  ApiError,
  Convert,
  describeError,
  exactJson,
  fieldErrors,
  GET,
  isApiError,
  POST,
  Timeout,
  toHttpClientError,
  toResult,
  withAuth,
  withEnvelope,
  withErrorHandler,
  withErrorMapper,
  withNetworkInterceptors,
  withRetry,
  withToken,
} from 'ngx-retrofit';
import { firstValueFrom, Observable, throwError } from 'rxjs';
import { declare, errorOf, fail, mockBackend, only, sent, watch } from '../../test/calls';
import { getUrl, postUrl } from '../../test/reads';
import { overTheWire, Reply } from '../../test/wire';

describe('withErrorMapper()', () => {
  for (const [what, mapper] of [
    ['an object', (error: ApiError) => ({ old: error.kind })],
    ['a text', (error: ApiError) => error.kind],
    [
      'what it throws',
      (error: ApiError) => {
        throw new Error(error.kind);
      },
    ],
  ] as const) {
    it(`gives subscribers ${what}, and the library the error behind it`, fakeAsync(() => {
      const handler = jasmine.createSpy('handler');
      mockBackend(
        withErrorMapper(mapper),
        withErrorHandler(handler),
        withRetry({ count: 1, delay: 0 }),
      );
      const [plain, result] = [watch(getUrl('a')), watch(postUrl('a').pipe(toResult()))];
      const [read, write] = sent();
      write.flush({ errors: { name: ['short'] } }, { status: 422, statusText: 'No' });
      fail(read, 503);
      tick();
      only().flush({ errors: { name: ['short'] } }, { status: 404, statusText: 'No' });

      expect([isApiError(plain.error), `${plain.error.old ?? plain.error}`]).toEqual([
        false,
        jasmine.stringMatching('http'),
      ]);
      expect([describeError(plain.error), fieldErrors(plain.error)]).toEqual([
        'That could not be found.',
        { name: ['short'] },
      ]);
      expect([
        result.values[0].error.status,
        handler.calls.allArgs().map(([{ status }]) => status),
      ]).toEqual([422, [422, 404]]);
    }));

    it(`signs nobody out whose refresh is offline and fails with ${what}`, fakeAsync(() => {
      const onExpired = jasmine.createSpy('onExpired');
      const refresh = () => firstValueFrom(declare([POST('refresh'), Anonymous()])());
      mockBackend(withErrorMapper(mapper), withAuth({ refresh, onExpired }));
      const { values } = watch(getUrl('a').pipe(toResult()));
      fail(only(), 401);
      tick();
      fail(only(), 0);
      tick();
      expect([values[0].error.kind, onExpired.calls.count()]).toEqual(['network', 0]);
    }));
  }
});

overTheWire('toHttpClientError()', (wire) => {
  const json = { code: 7, errors: ['no'] };

  it('gives what HttpClient would, with no query in it', async () => {
    wire().provide(
      withErrorMapper(toHttpClientError),
      withEnvelope({ success: 0 }),
      withToken({ token: () => 's3cret', sendAs: { query: 't' } }),
    );
    const timed = declare([GET(), Timeout(1)]);
    for (const [reply, status, body, call = () => getUrl('a')] of [
      [{ status: 404, json: { a: 1 } }, 404, { a: 1 }],
      [{ status: 500, json: { a: 1 } }, 500, { a: 1 }, declare([GET(), Convert(exactJson())])],
      [{ status: 401, json: { a: 1 } }, 401, { a: 1 }],
      [{ status: 422, json }, 422, json],
      [{ json }, 200, json],
      [{ end: 'reset' }, 0, jasmine.anything()],
      [{ end: 'never' }, 0, jasmine.objectContaining({ name: 'TimeoutError' }), timed],
    ] as [Reply, number, unknown, (() => Observable<unknown>)?][]) {
      await wire().reply({ ...reply, headers: { 'x-trace': 'abc' } });
      const error = await errorOf(call());
      expect(error).toBeInstanceOf(HttpErrorResponse);
      expect([error.status, error.error, error.headers.get('x-trace')]).toEqual([
        status,
        body,
        status ? 'abc' : null,
      ]);
      expect(error.message + error.url).not.toContain('s3cret');
    }
  });

  for (const thrown of [{ errors: { a: ['b'] } }, null, new HttpErrorResponse({ status: 418 })]) {
    it(`gives the very thing that an interceptor threw: ${thrown?.constructor.name}`, async () => {
      wire().provide(
        withErrorMapper(toHttpClientError),
        withNetworkInterceptors([() => throwError(() => thrown)]),
      );
      expect(await errorOf(getUrl('a'))).toBe(thrown);
    });
  }
});
