import { EventEmitter, once } from 'node:events';
import type { Call } from '../app/contract';

/** A call as the resource server sees it. */
export interface Arrival extends Call {
  readonly tab: string;
  readonly accessToken: string;
}

interface Entries {
  /** A call that a tab was told to make. */
  fired: Call;
  /** A call that the resource server carried out. */
  served: Arrival;
  /** The first 401 for a token that has reached a tab. */
  refused: { tab: string; accessToken: string };
  /** A call that ended without its answer. */
  lost: string;
  /** The tab in which `onExpired` fired. */
  signedOut: string;
  /** The tab whose calls have all ended. */
  finished: string;
  pageError: string;
  /** An access token that the test has ended. */
  expired: string;
  /** A refresh token that came to the token endpoint. */
  spent: string;
  /** A grant that the provider has revoked. */
  revoked: string;
}

/** What the servers and the tabs have done. Scenarios wait on it, so none needs a sleep. */
export class Journal {
  private readonly entries = new Map<keyof Entries, unknown[]>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  add<Kind extends keyof Entries>(kind: Kind, ...entries: Entries[Kind][]): void {
    this.entries.set(kind, [...this.all(kind), ...entries]);
    this.changes.emit('change');
  }

  all<Kind extends keyof Entries>(kind: Kind): readonly Entries[Kind][] {
    return (this.entries.get(kind) ?? []) as Entries[Kind][];
  }

  async until(condition: () => boolean): Promise<void> {
    while (!condition()) await once(this.changes, 'change');
  }
}
