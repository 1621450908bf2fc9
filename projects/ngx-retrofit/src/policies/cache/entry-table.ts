import { Client } from '../../chain/client';
import { Selector } from '../../chain/tools/outdating';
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
  private droppedWhileLoading: Selector[] = [];
  /** What is still to be looked for among the entries that other tabs have stored. */
  private unswept: Selector[] = [];
  private store?: CacheStore;
  private lastWrite?: Promise<unknown>;

  constructor(private readonly client: Client) {}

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
      this.remember(key, entry);
    }
    return entry;
  }

  set(key: string, entry: CacheEntry): void {
    this.write((store) => store.set(key, toStored(entry)));
    this.remember(key, entry);
  }

  delete(key: string): void {
    if (this.entries.delete(key)) this.write((store) => store.delete(key));
  }

  drop(selector: Selector): void {
    if (this.loading) this.droppedWhileLoading.push(selector);
    for (const [key, entry] of this.entries) if (selector(entry)) this.delete(key);
    if (this.store && this.unswept.push(selector) === 1) this.write((store) => this.sweep(store));
  }

  /** Another tab may have stored entries since this one read the store. */
  private async sweep(store: CacheStore): Promise<void> {
    const selectors = this.unswept.splice(0);
    const old = [...(await store.entries())].filter(
      ([, entry]) => entry?.version === 1 && selectors.some((selector) => selector(entry)),
    );
    await Promise.all(old.map(([key]) => this.client.run(() => store.delete(key))));
  }

  private remember(key: string, entry: CacheEntry): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
    while (this.entries.size > (this.maxEntries ?? 500)) {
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
    for (const [key, entry] of stored) {
      if (!isIntact(entry)) {
        // `maxEntries` does not count these, so they would pile up.
        this.write(() => store.delete(key));
        continue;
      }
      this.remember(key, entry);
      if (this.droppedWhileLoading.some((selector) => selector(entry))) this.delete(key);
    }
  }

  /** One after another, so that a slow `set` cannot land after the `delete` that followed it. */
  private write(change: (store: CacheStore) => unknown): void {
    const { store } = this;
    if (!store) return;
    this.lastWrite = Promise.resolve(this.lastWrite)
      .then(() => this.client.run(() => change(store)))
      .catch(() => undefined);
  }
}
