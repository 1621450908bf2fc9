/** An answer's body, for a converter to read. It is never empty. */
export interface ReceivedBody {
  readonly bytes: Uint8Array;
  /** Empty if the server named none. */
  readonly contentType: string;
  /** Decoded by its byte-order mark, else its `charset`, else `defaultCharset`, else as UTF-8. */
  text(defaultCharset?: string): string;
}

/** A request's body, as a converter wrote it. */
export interface EncodedBody {
  readonly body: string | Blob | ArrayBuffer | ArrayBufferView;
  /** Used unless the endpoint declares a `Content-Type`. */
  readonly contentType: string;
}

/**
 * Turns values into bodies and back. Either method passes by returning `undefined`: then the next
 * converter is asked, and at last plain JSON.
 *
 * ```ts
 * const lines: Converter = {
 *   accept: 'text/plain',
 *   decode: (body) => (body.contentType.startsWith('text/plain') ? body.text().split('\n') : undefined),
 * };
 * ```
 */
export interface Converter {
  /** Joins the `Accept` header, unless the endpoint declares one. */
  readonly accept?: string;
  /** Asked for a body that is not text, bytes or a form. `declaredType` may be empty. */
  encode?(value: unknown, declaredType: string): EncodedBody | undefined;
  /** Asked for answers of any status. What it throws for a 2xx becomes a `ParseError`. */
  decode?(body: ReceivedBody): unknown;
}
