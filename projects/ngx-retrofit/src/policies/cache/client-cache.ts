import { Client } from '../../chain/client';
import { Change, ClientListener } from '../../chain/listener';
import { readsOf } from '../../reads/client-reads';
import { scopeOf } from '../../reads/rules';
import { CacheOptions } from './cache-options';
import { holdingsOf } from './dev/holdings';
import { EntryTable } from './entry-table';
import { Flights } from './flights';
import { Memory } from './memory/memory';

export function cacheOf(client: Client): ClientCache {
  return client.shared(ClientCache, () => new ClientCache(client));
}

/** A client's one cache: its entries, its reads in flight, its screens' answers, and what drops them. */
export class ClientCache implements ClientListener {
  readonly table: EntryTable;
  readonly flights: Flights;
  readonly memory: Memory;

  constructor(private readonly client: Client) {
    this.table = new EntryTable(client);
    this.flights = new Flights(readsOf(client));
    this.memory = new Memory(client, () => this.table.limit);
    client.listeners.add(this);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      client.listeners.add({ holdings: () => holdingsOf(this.table, this.memory) });
    }
  }

  /** These two options belong to the whole cache, so the first value given for each holds. */
  configure({ maxEntries, store }: Partial<CacheOptions>): void {
    this.table.maxEntries ??= maxEntries;
    if (store) this.table.adopt(store);
  }

  /** The index drops what is in memory. A store may hold more. */
  invalidated(change: Change): void {
    this.table.dropFromStore(() => scopeOf(change, this.client.injector));
  }

  cleared(): void {
    this.table.clear();
    this.memory.clear();
    this.flights.dropAll();
  }

  refreshBegan(): void {
    this.flights.dropAll();
  }

  signInChanged(): void {
    this.cleared();
  }
}
