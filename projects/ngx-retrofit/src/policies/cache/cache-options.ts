/** An answer as it is stored. It holds no URL query and no request header. */
export interface CacheEntry {
  /** The format of the entry. Entries of another format are ignored. */
  readonly version: 1;
  readonly storedAt: number;
  /** The origin and path, by which writes drop it. */
  readonly path: string;
  readonly tags: readonly string[];
  readonly status: number;
  readonly statusText: string;
  readonly headers: Readonly<Record<string, string[]>>;
  /** The unwrapped data, before any schema. */
  readonly body: unknown;
}

/**
 * Keeps a client's cache between page loads. It is read at start-up, and again when entries are
 * dropped, since another tab may have added some. It is written as the cache changes.
 * Each method may be asynchronous, and may throw. A `Map` is one.
 */
export interface CacheStore {
  entries(): Iterable<[string, CacheEntry]> | PromiseLike<Iterable<[string, CacheEntry]>>;
  set(key: string, entry: CacheEntry): unknown;
  delete(key: string): unknown;
}

/** How answers are kept. Times are in milliseconds. */
export interface CacheOptions {
  /** How long an answer is fresh. With 0, equal calls only share a request in flight. */
  ttl: number;
  /**
   * How long an answer is remembered after its last screen has closed, so that coming back shows it
   * at once. Default: 300000 for a call that has a token or a `user()`, and otherwise 0.
   */
  keepFor?: number;
  /** How long past `ttl` a subscriber gets the stale answer first, and then the fresh one. */
  staleWhileRevalidate?: number | boolean;
  /** How long past `ttl` the stale answer stands in after a network error or a timeout. */
  staleIfOffline?: number | boolean;
  /** Names by which `@Invalidates` drops the answer. */
  tags?: readonly string[];
  /** Of the client's whole cache; the least recently used go first. Default: 500. */
  maxEntries?: number;
  /** Of the client's whole cache. Default: memory alone. */
  store?: CacheStore;
}
