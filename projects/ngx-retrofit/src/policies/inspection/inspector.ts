/** A request or an answer, as text with its secrets masked. */
export interface ShownMessage {
  readonly title: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
}

/** A call, as text with its secrets masked. It is changed in place as the call goes on. */
export interface CallRecord {
  /** The client's name, or `''`. */
  readonly client: string;
  /** `UserApi.get`, or for a plain request its verb and URL. */
  readonly endpoint: string;
  readonly method: string;
  readonly startedAt: number;
  url: string;
  state: 'pending' | 'streaming' | 'succeeded' | 'failed' | 'cancelled';
  /** In a word or two: `200`, `cache`, `code 4040`. */
  outcome: string;
  duration?: number;
  /** Each with its time since the start. */
  readonly steps: { readonly at: number; readonly text: string }[];
  request?: ShownMessage;
  answer?: ShownMessage;
  data?: string;
  error?: { readonly title: string; readonly message: string; readonly issues: readonly string[] };
  curl?: string;
}

/** A cache entry, a live read or an open stream. */
export interface ShownHolding {
  readonly kind: 'cache entry' | 'live read' | 'open stream';
  readonly key: object;
  readonly label: string;
  readonly since: number;
  readonly invalidate?: () => void;
}

/** What is to go wrong with one request. With only `delay`, it is still sent. */
export interface Fault {
  readonly delay?: number;
  readonly offline?: boolean;
  readonly status?: number;
  readonly code?: string;
  readonly expiry?: boolean;
}

/** All that `ngx-retrofit/devtools` is to a client. */
export interface Inspector {
  /** Gives the way to take the client off again. */
  addClient(holdings: () => ShownHolding[]): () => void;
  callChanged(record: CallRecord): void;
  /** `isSigned` says whether the request goes through auth, and so can expire. */
  faultFor(record: CallRecord, isSigned: boolean): Fault;
}
