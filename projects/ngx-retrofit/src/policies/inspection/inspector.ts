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

/** A cache entry, a remembered answer, a live read or an open stream. */
export interface ShownHolding {
  readonly kind: 'cache entry' | 'remembered answer' | 'live read' | 'open stream';
  readonly key: object;
  readonly label: string;
  readonly since: number;
  /** Masked, and cut if it is long. */
  readonly value?: string;
  /** Only a remembered answer has it. If no screen shows it, it is forgotten at `expiresAt`. */
  readonly memory?: {
    readonly isShown: boolean;
    readonly expiresAt: number;
    readonly isStale: boolean;
  };
  readonly invalidate?: () => void;
}

/** A screen that a write has left stale, as text with its secrets masked. */
export interface StaleFinding {
  /** The client's name, or `''`. */
  readonly client: string;
  readonly read: { readonly endpoint: string; readonly request: string };
  /** What is different now, as a sentence. */
  readonly difference: string;
  /** With several, it is not known which of them made the change. */
  readonly writes: readonly {
    readonly endpoint: string;
    readonly request: string;
    /** The code that makes this write invalidate the read. */
    readonly fix: string;
    /** It has no method to decorate, so its `fix` is a call. */
    readonly isPlain: boolean;
  }[];
}

/** All that a client is to `ngx-retrofit/devtools`. */
export interface InspectedClient {
  holdings(): ShownHolding[];
  findStaleScreens(isOn: boolean): void;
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
  addClient(client: InspectedClient): () => void;
  callChanged(record: CallRecord): void;
  /** The search for stale screens has read a screen's answer again, and may have a finding. */
  readChecked(finding: StaleFinding | undefined): void;
  /** `isSigned` says whether the request goes through auth, and so can expire. */
  faultFor(record: CallRecord, isSigned: boolean): Fault;
}
