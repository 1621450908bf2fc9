/** One step of one attempt. Every field is masked. */
export interface LogEntry {
  /** `failure` is a status outside 2xx, an unreadable answer, or no answer. */
  readonly phase: 'request' | 'response' | 'failure' | 'cancel';
  /** The same for an attempt's request and its end. */
  readonly id: number;
  /** All of the entry, ready to print. */
  readonly text: string;
  readonly endpoint: string | null;
  readonly method: string;
  readonly url: string;
  readonly status?: number;
  /** The envelope's code, where it is a failing one. */
  readonly code?: string;
  /** At a stream's end, how many values it gave. That entry has the `id` of its opening. */
  readonly count?: number;
  /** In milliseconds. */
  readonly duration?: number;
  /** From the level `headers` on. */
  readonly headers?: Readonly<Record<string, string>>;
  /** At the level `body`. */
  readonly body?: string;
}

/** What is logged, and where. */
export interface LoggingOptions {
  /** Default: `'basic'`, one line for a request and one for its end. */
  level?: 'none' | 'basic' | 'headers' | 'body';
  /** Default: in development builds only. */
  enabled?: boolean;
  /** Default: the console. */
  sink?: (entry: LogEntry) => unknown;
  /** Names to mask, besides those of passwords, tokens, keys, secrets and cookies. */
  redact?: readonly string[];
  /** Characters of a body to keep. Default: 2000. */
  maxBody?: number;
}
