import { HttpHandler, HttpRequest, HttpResponse } from '@angular/common/http';
import { NetworkError } from 'ngx-retrofit';
import { defer, EMPTY, finalize, noop, Observable, of } from 'rxjs';
import { overBackend, StreamOpener } from './private-names';
import { StreamingBackend } from './streaming-backend';

/** One connection: what it asks for, and how its bytes are read. */
export interface Connection<T> {
  readonly accept: string;
  prepare?(request: HttpRequest<unknown>): HttpRequest<unknown>;
  read(chunks: Observable<Uint8Array>, response: HttpResponse<unknown>): Observable<T>;
}

/** Opens a connection for each subscriber, and closes it when that leaves. */
export function connect<T>(
  opener: StreamOpener,
  { accept, prepare, read }: Connection<T>,
): Observable<T> {
  // Once for all connections, so that none goes past the interceptors of a route that is gone.
  const handler = opener.injector.get(HttpHandler);
  return defer(() => {
    const backend = new StreamingBackend(opener.hasEnvelope);
    let opening: HttpRequest<unknown>;
    const values = opener.open({
      handler: overBackend(handler, (usual) => ({
        handle: (request) => (isCopyOf(opening, request) ? backend : usual).handle(request),
      })),
      prepare(given) {
        opening = given.headers.has('Accept')
          ? given
          : given.clone({ setHeaders: { Accept: accept } });
        return prepare?.(opening) ?? opening;
      },
      read: (response) =>
        read(chunksIn(response.body, opener) ?? chunksIn(backend.body, opener) ?? EMPTY, response),
    });
    return values.pipe(finalize(() => backend.close()));
  });
}

/**
 * An interceptor may send a request of its own through `next`, such as a refresh, and wants that
 * answer whole. It may also give the stream's request a new context, or new headers.
 */
function isCopyOf(opening: HttpRequest<unknown>, request: HttpRequest<unknown>): boolean {
  return (
    request.responseType === opening.responseType &&
    (request.context === opening.context ||
      request.headers.get('Accept') === opening.headers.get('Accept'))
  );
}

/** A test's back end, or an interceptor that stands in for the server, answers with all at once. */
function chunksIn(body: unknown, opener: StreamOpener): Observable<Uint8Array> | undefined {
  if (typeof body === 'string') return body ? of(new TextEncoder().encode(body)) : EMPTY;
  if (body instanceof ArrayBuffer) return body.byteLength ? of(new Uint8Array(body)) : EMPTY;
  const isStream = typeof ReadableStream !== 'undefined' && body instanceof ReadableStream;
  return isStream ? chunksOf(body, opener) : undefined;
}

function chunksOf(
  stream: ReadableStream<Uint8Array>,
  opener: StreamOpener,
): Observable<Uint8Array> {
  return new Observable((subscriber) => {
    const reader = stream.getReader();
    const cut = (): void =>
      opener.inZone(() => subscriber.error(new NetworkError(opener.errorAt('the stream was cut'))));
    // Each read starts a chain of its own, so that no promise holds on to those before it.
    const readNext = (): void =>
      void reader.read().then(({ done, value }) => {
        opener.inZone(() => (done ? subscriber.complete() : subscriber.next(value)));
        if (!subscriber.closed) readNext();
      }, cut);
    readNext();
    return () => void reader.cancel().catch(noop);
  });
}
