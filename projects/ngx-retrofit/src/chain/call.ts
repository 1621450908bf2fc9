import { HttpEvent, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { Observable } from 'rxjs';
import { Schema } from '../converters/standard-schema';
import { Place } from '../request/endpoint';

export type Events = Observable<HttpEvent<unknown>>;

/** Lets the policy that made an attempt have a say in how it waits in the queue. */
export interface Turn {
  /** Its place in the line, from `Client.nextNumber`. A replay has the place that it had. */
  readonly rank: number;
  /** Whether `review` may make it wait. Attempts for which it may not can pass meanwhile. */
  readonly isReviewed: boolean;
  /**
   * Asked when an attempt that had to wait is next. Nothing means that it may go. An Observable
   * completes to be asked again, or fails the attempt unsent.
   */
  review(): Observable<never> | undefined;
}

/** What the policies of a chain know about one subscription. */
export interface CallContext {
  /** Grows with each call of a client, so it tells which calls were under way at some moment. */
  id: number;
  readonly schema: Schema<unknown> | undefined;
  /** From `@ReadOnly()`. */
  readonly readOnly: boolean;
  /** Notes the call's base URL and gives its request, or throws the refusal. */
  open: (call: CallContext) => HttpRequest<unknown>;
  /** Hands a request to the app's own interceptors and back end. */
  forward: (request: HttpRequest<unknown>) => Events;
  /** How many requests of this call the app's handler has taken. */
  forwarded: number;
  /** Where errors are said to have happened: the request, or until there is one, the endpoint. */
  place: Place;
  baseUrl: string;
  /** A URL known to be on the origin of `baseUrl`, which therefore needs no parsing. */
  homeUrl: string | undefined;
  /** What the latest attempt carries that must never be shown, such as its token. */
  secret: string | undefined;
  /** The latest attempt's headers before any common ones joined them. */
  ownHeaders: HttpHeaders | undefined;
  /** Gives a request as the same user would have sent it before each of the last refreshes. */
  forerunners: ((request: HttpRequest<unknown>) => HttpRequest<unknown>[]) | undefined;
  /** It wants no answer that a cache has kept, as when a screen reads again. */
  isReread?: boolean;
  /** Set by a stream, which makes one call of any number of openings. */
  adapt?: (open: () => Events) => Observable<unknown>;
  /** Nobody asked for it just now, so it shows no activity and no error. */
  isBackground?: boolean;
  /** The names by which `@Invalidates` outdates this read. */
  tags?: readonly string[];
  /** A write made in response to a value that was read again for another tab's write. */
  isEcho?: boolean;
  /** The latest attempt's answer, if it was a 2xx: decoded, and still in its envelope. */
  answer: HttpResponse<unknown> | undefined;
  /** Of the latest attempt. */
  turn: Turn | undefined;
  /** Other calls wait for this one, so it goes ahead of them. */
  isUrgent: boolean;
  /** Whether the latest answer was a kept one, which the server has had no say in. */
  isFromCache: boolean;
}

/** The rest of the chain. It is called as the request is due, and may throw. */
export type Send = (request: HttpRequest<unknown>, call: CallContext) => Events;
