import { HttpHandler, HttpRequest, HttpResponse } from '@angular/common/http';
import { Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { ErrorInit, ParseError, SchemaIssue } from '../errors/api-error';

/** All that `ngx-retrofit/stream` needs of a call. */
export interface StreamOpener {
  readonly method: string;
  readonly hasEnvelope: boolean;
  /** The service's. */
  readonly injector: Injector;
  /** Runs an action in the zone of the stream's subscriber. */
  inZone(action: () => void): void;
  /** Sends the request down the chain, and gives what `read` makes of its answer. */
  open<T>(opening: Opening<T>): Observable<T>;
  /** Emits after `ms`, without keeping the app from being stable. */
  wait(ms: number): Observable<void>;
  isTemporary(error: unknown): boolean;
  /** The start of an error about the connection that is open. */
  errorAt(reason: string): ErrorInit;
  schemaError(issues: readonly SchemaIssue[]): ParseError;
}

/** One connection of a stream. */
export interface Opening<T> {
  /** Takes the place of the app's `HttpHandler`. */
  readonly handler: HttpHandler;
  prepare(request: HttpRequest<unknown>): HttpRequest<unknown>;
  read(response: HttpResponse<unknown>): Observable<T>;
}
