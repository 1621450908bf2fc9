import { HttpEventType, HttpResponse } from '@angular/common/http';
import { DestroyRef, inject, Injectable } from '@angular/core';
import { defer, finalize, share, tap } from 'rxjs';
import { Events } from '../../chain/call';
import { Client } from '../../chain/client';
import { ClientListener, Write } from '../../chain/listener';
import { signInOf } from '../../chain/sign-in';
import { inSubscribersZone } from '../../chain/tools/callers-zone';
import { InvalidRequestError, TokenExpiredError } from '../../errors/api-error';
import { hasStatus } from '../../errors/classify';
import { isAtOrBelow } from '../../request/links';
import { pathOf } from './cache-key';
import { CacheOptions } from './cache-options';
import { EntryTable, Selector } from './entry-table';

/** A read that equal calls may join. */
interface Flight {
  readonly path: string;
  readonly tags: string[];
  readonly events: Events;
  /** Whether any of its calls wants the answer stored. */
  keeps: boolean;
}

/** What a call asks of the cache. */
export interface Read {
  readonly key: string;
  /** Calls for one entry share a request only if they would also send it alike. */
  readonly flightKey: string;
  readonly path: string;
  readonly tags: readonly string[];
  readonly keeps: boolean;
}

@Injectable({ providedIn: 'root' })
class CacheRegistry {
  readonly caches = new Set<{ clear(): void }>();
}

/** The app's handle on what is cached: `inject(ApiCache).clear()`. */
@Injectable({ providedIn: 'root' })
export class ApiCache {
  readonly #caches = inject(CacheRegistry).caches;

  /** Drops every entry of every client, and lets no read now under way be stored. */
  clear(): void {
    for (const cache of this.#caches) cache.clear();
  }
}

export function cacheOf(client: Client): ClientCache {
  return client.shared(ClientCache, () => new ClientCache(client));
}

/** A client's one cache: its entries, its reads in flight, and what drops them. */
export class ClientCache implements ClientListener {
  readonly table: EntryTable;
  private readonly flights = new Map<string, Flight>();

  constructor(private readonly client: Client) {
    this.table = new EntryTable(client);
    client.listeners.add(this);
    const { caches } = client.injector.get(CacheRegistry);
    caches.add(this);
    client.injector.get(DestroyRef).onDestroy(() => caches.delete(this));
  }

  /** These two options belong to the whole cache, so the first value given for each holds. */
  configure({ maxEntries, store }: Partial<CacheOptions>): void {
    this.table.maxEntries ??= maxEntries;
    if (store) this.table.adopt(store);
  }

  /** Joins the equal read in flight, or starts one. It is aborted when the last subscriber leaves. */
  fetch(read: Read, send: () => Events): Events {
    const { flightKey, tags, keeps } = read;
    return defer(() => {
      const flight = this.flights.get(flightKey) ?? this.startFlight(read, send);
      flight.tags.push(...tags.filter((tag) => !flight.tags.includes(tag)));
      flight.keeps ||= keeps;
      return flight.events;
    });
  }

  clear(): void {
    this.drop(() => true);
  }

  signInChanged(): void {
    this.clear();
  }

  writeEnded({ url, tags }: Write, error?: unknown): void {
    const wasTurnedDown = hasStatus(error)
      ? error.status < 500
      : error instanceof InvalidRequestError || error instanceof TokenExpiredError;
    if (wasTurnedDown) return;
    // A write to `orders/7:cancel` is one to `orders/7`.
    const written = pathOf(url, this.client.injector).replace(/([^/]\/[^/:]+):[^/]*$/, '$1');
    const parent = written.slice(0, written.lastIndexOf('/'));
    this.drop(
      (entry) =>
        isAtOrBelow(entry.path, written) ||
        entry.path.startsWith(`${written}:`) ||
        entry.path === parent ||
        entry.tags.some((tag) => tags.includes(tag)),
    );
  }

  private drop(selector: Selector): void {
    this.table.drop(selector);
    for (const [key, flight] of this.flights) if (selector(flight)) this.flights.delete(key);
  }

  private startFlight({ key, flightKey, path }: Read, send: () => Events): Flight {
    /** Closes the flight to newcomers. False if it was dropped, or has ended already. */
    const land = (): boolean =>
      this.flights.get(flightKey) === flight && this.flights.delete(flightKey);
    const events = defer(send).pipe(
      tap({
        next: (event) => {
          if (event.type !== HttpEventType.Response) return;
          signInOf(this.client).checkUser();
          if (land() && flight.keeps) this.keep(key, flight, event);
        },
        // Before the subscribers hear, since one may try again at once.
        error: land,
      }),
      finalize(land),
      share(),
      inSubscribersZone,
    );
    const flight: Flight = { path, tags: [], keeps: false, events };
    this.flights.set(flightKey, flight);
    return flight;
  }

  private keep(key: string, { path, tags }: Flight, response: HttpResponse<unknown>): void {
    const { status, statusText, body } = response;
    const names = response.headers.keys().filter((name) => !/^set-cookie$/i.test(name));
    const headers = Object.fromEntries(
      names.map((name) => [name.toLowerCase(), response.headers.getAll(name)!]),
    );
    if (/\bno-store\b/i.test(`${headers['cache-control']}`)) return this.table.delete(key);
    const storedAt = Date.now();
    this.table.set(key, { version: 1, storedAt, path, tags, status, statusText, headers, body });
  }
}
