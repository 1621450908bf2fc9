import { Client } from '../../chain/client';
import { Change, ClientListener } from '../../chain/listener';
import { outdatedBy, Selector } from '../../chain/tools/outdating';
import { CacheOptions } from './cache-options';
import { holdingsOf } from './dev/holdings';
import { EntryTable } from './entry-table';
import { Flights } from './flights';

export function cacheOf(client: Client): ClientCache {
  return client.shared(ClientCache, () => new ClientCache(client));
}

/** A client's one cache: its entries, its reads in flight, and what drops them. */
export class ClientCache implements ClientListener {
  readonly table: EntryTable;
  readonly flights = new Flights();

  constructor(private readonly client: Client) {
    this.table = new EntryTable(client);
    client.listeners.add(this);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      client.listeners.add({ holdings: () => holdingsOf(this.table) });
    }
  }

  /** These two options belong to the whole cache, so the first value given for each holds. */
  configure({ maxEntries, store }: Partial<CacheOptions>): void {
    this.table.maxEntries ??= maxEntries;
    if (store) this.table.adopt(store);
  }

  outdated(change: Change): void {
    this.drop(outdatedBy(change, this.client.injector));
  }

  cleared(): void {
    this.drop(() => true);
  }

  refreshBegan(): void {
    this.flights.drop(() => true);
  }

  signInChanged(): void {
    this.cleared();
  }

  private drop(selector: Selector): void {
    this.table.drop(selector);
    this.flights.drop(selector);
  }
}
