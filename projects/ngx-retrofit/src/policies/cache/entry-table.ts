import { Client } from '../../chain/client';
import { Scope } from '../../chain/listener';
import { readsOf } from '../../reads/client-reads';
import { PathIndex, ReadAddress } from '../../reads/path-index';
import { EVERY_READ } from '../../reads/rules';
import { CacheEntry, CacheStore } from './cache-options';
import { isIntact, toStored } from './stored-form';

/**
 * A client's entries, the least recently used first. Memory is the authority and the store only
 * follows it, so a slow or failing store cannot bring back what was dropped.
 */
export class EntryTable {
  maxEntries?: number;
  /** Set until the store has been read. */
  loading?: Promise<void>;
  readonly entries = new Map<string, CacheEntry>();
  /** For each key, the way to take its entry out of the client's index. */
  private readonly indexed = new Map<string, () => void>();
  private droppedWhileLoading: Scope[] = [];
  /** What is still to be looked for among the entries that other tabs have stored. */
  private unswept: Scope[] = [];
  private store?: CacheStore;
  private lastWrite?: Promise<unknown>;

  constructor(private readonly client: Client) {}

  get limit(): number {
    return this.maxEntries ?? 500;
  }

  /** The first store that is offered is the one that is used. */
  adopt(store: CacheStore): void {
    if (this.store) return;
    this.store = store;
    this.loading = this.load(store)
      // A store that cannot be read is an empty one.
      .catch(() => undefined)
      .then(() => {
        this.loading = undefined;
        this.droppedWhileLoading = [];
      });
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  move(from: string, to: string): void {
    const entry = this.entries.get(from)!;
    this.delete(from);
    this.set(to, entry);
  }

  /** The entry, which now counts as just used and has `tags` besides its own. */
  use(key: string, tags: readonly string[]): CacheEntry | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    if (tags.some((tag) => !entry.tags.includes(tag))) {
      this.set(key, { ...entry, tags: [...new Set([...entry.tags, ...tags])] });
    } else {
      this.entries.delete(key);
      this.entries.set(key, entry);
    }
    return entry;
  }

  set(key: string, entry: CacheEntry): void {
    this.write((store) => store.set(key, toStored(entry)));
    this.remember(key, entry);
  }

  delete(key: string): void {
    if (this.forget(key)) this.write((store) => store.delete(key));
  }

  clear(): void {
    for (const key of this.entries.keys()) this.delete(key);
    this.dropFromStore(() => EVERY_READ);
  }

  /** Drops the stored entries that are not in memory. Without a store, the scope is not worked out. */
  dropFromStore(findScope: () => Scope): void {
    if (!this.store) return;
    const scope = findScope();
    if (this.loading) this.droppedWhileLoading.push(scope);
    if (this.unswept.push(scope) === 1) this.write((store) => this.sweep(store));
  }

  /** Another tab may have stored entries since this one read the store. */
  private async sweep(store: CacheStore): Promise<void> {
    const scopes = this.unswept.splice(0);
    const stale = keysIn(scopes, await store.entries());
    await Promise.all([...stale].map((key) => this.client.run(() => store.delete(key))));
  }

  private forget(key: string): boolean {
    this.indexed.get(key)?.();
    this.indexed.delete(key);
    return this.entries.delete(key);
  }

  private remember(key: string, entry: CacheEntry): void {
    const { path, tags } = entry;
    this.forget(key);
    this.entries.set(key, entry);
    this.indexed.set(
      key,
      readsOf(this.client).index.add({ path, tags, invalidate: () => this.delete(key) }),
    );
    while (this.entries.size > this.limit) {
      const [oldest] = this.entries.keys();
      this.delete(oldest);
    }
  }

  private async load(store: CacheStore): Promise<void> {
    // The client is still being made, and the store may need it.
    await Promise.resolve();
    const stored = [...(await this.client.run(() => store.entries()))]
      .filter(([key, entry]) => entry?.version === 1 && !this.entries.has(key))
      .sort(([, a], [, b]) => a.storedAt - b.storedAt);
    const stale = keysIn(this.droppedWhileLoading, stored);
    for (const [key, entry] of stored) {
      if (!isIntact(entry)) {
        // `maxEntries` does not count these, so they would pile up.
        this.write(() => store.delete(key));
        continue;
      }
      this.remember(key, entry);
      if (stale.has(key)) this.delete(key);
    }
  }

  /** One after another, so that a slow `set` cannot close after the `delete` that followed it. */
  private write(change: (store: CacheStore) => unknown): void {
    const { store } = this;
    if (!store) return;
    this.lastWrite = Promise.resolve(this.lastWrite)
      .then(() => this.client.run(() => change(store)))
      .catch(() => undefined);
  }
}

/** The keys of the stored entries that lie in any of the scopes. */
function keysIn(scopes: readonly Scope[], stored: Iterable<[string, CacheEntry]>): Set<string> {
  const index = new PathIndex<ReadAddress & { key: string }>();
  for (const [key, entry] of scopes.length ? stored : []) {
    if (entry?.version !== 1) continue;
    index.add({ key, path: `${entry.path}`, tags: Array.isArray(entry.tags) ? entry.tags : [] });
  }
  return new Set(scopes.flatMap((scope) => [...index.find(scope)].map(({ key }) => key)));
}
