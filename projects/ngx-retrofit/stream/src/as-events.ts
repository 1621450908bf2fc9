import { HttpRequest, HttpResponse } from '@angular/common/http';
import { ParseError, Schema } from 'ngx-retrofit';
import { EMPTY, Observable, Subscriber, take, throwError } from 'rxjs';
import { connect } from './connect';
import { eventSplitter, EventStreamState, ServerEvent } from './event-splitter';
import { streamCall, StreamOpener } from './private-names';
import { checked, parseJson, splitText, tooLong } from './values';

/** How server-sent events are read. */
export interface EventsOptions<T = unknown> {
  /** Parses each event's data, and skips events that have none. */
  json?: boolean;
  /** Parses it likewise, and checks it. */
  schema?: Schema<T>;
  /** Data that ends the stream, such as `'[DONE]'`. */
  until?: string;
  /** Opens again when the stream ends or breaks. Default: for GET only. */
  reconnect?: boolean;
}

const DEFAULT_RETRY = 3000;
/** Where a back-off starts if the server asks for no wait at all, and where it stops growing. */
const SHORTEST_BACK_OFF = 100;
const LONGEST_BACK_OFF = 30_000;

/**
 * Server-sent events, with any verb and the client's token. Unsubscribing closes the connection.
 *
 * ```ts
 * @POST('chat')
 * ask(@Body() question: Question): Observable<ServerEvent<Word>> {
 *   return asEvents({ json: true, until: '[DONE]' });
 * }
 * ```
 */
export function asEvents(
  options?: EventsOptions<never> & { json?: false; schema?: undefined },
): Observable<ServerEvent>;
export function asEvents<T>(options: EventsOptions<T>): Observable<ServerEvent<T>>;
export function asEvents(options: EventsOptions = {}): Observable<ServerEvent<unknown>> {
  return streamCall((opener) => new EventStream(opener, options).events());
}

/** One subscription to a stream of events, through all of its connections. */
class EventStream {
  private readonly state: EventStreamState = { retry: DEFAULT_RETRY };
  private wasOpen = false;
  /** By a 204, or by `until`. */
  private isOver = false;
  private waitsSinceEvent = 0;

  constructor(
    private readonly opener: StreamOpener,
    private readonly options: EventsOptions,
  ) {}

  events(): Observable<ServerEvent<unknown>> {
    const { opener } = this;
    const connection = connect(opener, {
      accept: 'text/event-stream',
      prepare: (request) => this.resuming(request),
      read: (chunks, response) => this.read(chunks, response),
    });
    if (!(this.options.reconnect ?? opener.method === 'GET')) return connection;

    // No `repeat({ delay })`, which the oldest RxJS that is supported lacks.
    return new Observable((subscriber) => {
      const again = (): void => {
        if (this.isOver) return subscriber.complete();
        subscriber.add(opener.wait(this.nextWait()).pipe(take(1)).subscribe(open));
      };
      const open = (): void =>
        subscriber.add(
          connection.subscribe({
            next: (event) => subscriber.next(event),
            error: (error: unknown) =>
              this.wasOpen && opener.isTemporary(error) ? again() : subscriber.error(error),
            complete: again,
          }),
        );
      open();
    });
  }

  private resuming(request: HttpRequest<unknown>): HttpRequest<unknown> {
    const { lastId } = this.state;
    if (lastId === undefined) return request;
    // A header is sent as one byte for each character.
    const utf8 = Array.from(new TextEncoder().encode(lastId), (byte) =>
      String.fromCharCode(byte),
    ).join('');
    const { headers } = request;
    return request.clone({
      headers: utf8 ? headers.set('Last-Event-ID', utf8) : headers.delete('Last-Event-ID'),
    });
  }

  private read(
    chunks: Observable<Uint8Array>,
    response: HttpResponse<unknown>,
  ): Observable<ServerEvent<unknown>> {
    const { opener } = this;
    this.isOver = response.status === 204;
    if (this.isOver) return EMPTY;
    // A test that flushes text need not label it.
    const type =
      response.headers.get('Content-Type') ??
      (typeof response.body === 'string' ? 'text/event-stream' : '');
    if (!/^text\/event-stream\s*(;|$)/i.test(type)) {
      const name = /^[\w.+-]+\/[\w.+-]+/.exec(type)?.[0] ?? 'of no type';
      return throwError(
        () => new ParseError(opener.errorAt(`the answer is ${name}, not text/event-stream`)),
      );
    }
    this.wasOpen = true;

    const refuse = (): never => {
      throw tooLong(opener, 'an event');
    };
    return chunks.pipe(
      splitText<ServerEvent<unknown>>((to) =>
        eventSplitter(this.state, (event) => this.emit(event, to), refuse),
      ),
      checked(
        this.options.schema,
        opener,
        ({ data }) => data,
        (event, data) => ({ ...event, data }),
      ),
    );
  }

  private emit(event: ServerEvent, to: Subscriber<ServerEvent<unknown>>): void {
    const { json, schema, until } = this.options;
    const { type, data, id } = event;
    this.waitsSinceEvent = 0;
    if (data === until) {
      this.isOver = true;
      to.complete();
    } else if (!json && !schema) {
      to.next(event);
    } else if (data.trim()) {
      to.next({ type, data: parseJson(data, this.opener, 'an event'), id });
    }
  }

  private nextWait(): number {
    const { retry } = this.state;
    const waits = this.waitsSinceEvent++;
    if (!waits) return retry;
    return Math.max(
      retry,
      Math.min(Math.max(retry, SHORTEST_BACK_OFF) * 2 ** waits, LONGEST_BACK_OFF),
    );
  }
}
