import { HttpEventType, HttpRequest, HttpResponse } from '@angular/common/http';
import { concatMap, map, Observable, of } from 'rxjs';
import { runUserCode } from '../client/client';
import {
  Events,
  feature,
  merge,
  policyDecorator,
  RetrofitFeature,
  Scope,
  Send,
} from '../client/policy';
import { relay } from '../client/relay';
import { EnvelopeOptions, EnvelopeReader } from '../converters/envelope';
import { jsonIn } from '../converters/json-in-body';
import { ApiDecorator } from '../definition/records';
import * as Stage from '../definition/stages';
import { HttpStatusError } from '../errors/api-error';
import { DefinitionError } from '../errors/definition-error';
import { CONTENT_TYPE } from '../request/headers';

/**
 * Unwraps the back end's `{ code, message, data }` into the data, or into a `BusinessError`.
 *
 * ```ts
 * withEnvelope({ code: 'header.code', success: 1, errors: { 0: BadPassword } })
 * ```
 */
export function withEnvelope(options: EnvelopeOptions): RetrofitFeature {
  return feature(Stage.ENVELOPE, envelopePolicy, options);
}

/** Changes the envelope for a class or a method. `false` says that it has none. */
export function Envelope(options: Partial<EnvelopeOptions> | false): ApiDecorator {
  return policyDecorator(Stage.ENVELOPE, envelopePolicy, options);
}

function envelopePolicy(next: Send, layers: Partial<EnvelopeOptions>[], scope: Scope): Send {
  const errors = merge(layers.map((layer) => layer.errors ?? {}));
  const options = { ...merge(layers), errors } as EnvelopeOptions;
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && options.success === undefined) {
    throw new DefinitionError(
      `${scope.name}: its envelope has no success code. Give 'success' to withEnvelope() or to @Envelope().`,
    );
  }
  const reader = new EnvelopeReader(options);
  const hasUserCode = Object.values(options).some((option) => typeof option === 'function');
  const run = <T>(read: () => T): T => (hasUserCode ? runUserCode(scope.injector, read) : read());

  /** A download comes back whole, unless the server sent a failing envelope in its place. */
  const checkDownload = (request: HttpRequest<unknown>, response: HttpResponse<unknown>) => {
    const { headers } = response;
    // The transfer cache drops headers, so an answer with no type may be JSON too.
    const mayBeEnvelope =
      /json/i.test(headers.get(CONTENT_TYPE) ?? 'json') &&
      !/^\s*attachment/i.test(headers.get('Content-Disposition') ?? '');
    const bodies: Observable<unknown> = mayBeEnvelope ? jsonIn(response.body) : of(response.body);
    return bodies.pipe(
      map((body) => {
        const failure =
          body !== response.body &&
          run(() => reader.findFailure(request, response.clone({ body })));
        if (failure) throw failure;
        return response;
      }),
    );
  };

  return (request, call) => {
    const isJson = request.responseType === 'json';
    const events: Events = relay(() => next(request, call), {
      next: (event, to) =>
        to.next(
          isJson && event.type === HttpEventType.Response && event.body !== null
            ? event.clone({ body: run(() => reader.unwrap(request, event)) })
            : event,
        ),
      error(error) {
        if (!(error instanceof HttpStatusError)) throw error;
        throw run(() => reader.findFailure(request, new HttpResponse(error))) ?? error;
      },
    });
    if (isJson) return events;
    return events.pipe(
      concatMap((event) =>
        event.type === HttpEventType.Response ? checkDownload(request, event) : of(event),
      ),
    );
  };
}
