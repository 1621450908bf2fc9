import { CallContext } from './call';

/** What a write, or a call of `ApiCache.invalidate`, makes old. */
export interface Change {
  /** What was written to. With neither this nor `tags`, everything is old. */
  readonly url?: string | undefined;
  readonly baseUrl: string;
  readonly tags?: readonly string[] | undefined;
  /** The write, if it was one of this client's. */
  readonly call?: CallContext;
  readonly isFromOtherTab?: boolean;
  /** That tab wrote in response to a write of this one, so to respond again would never end. */
  readonly isEcho?: boolean | undefined;
}

/** How one connection of a stream has ended. */
export interface StreamEnd {
  readonly how: 'ended' | 'failed' | 'cancelled';
  /** Of the values that it gave. */
  readonly count: number;
}

/** Hears what happens on a client. This is how one policy learns what another did. */
export interface ClientListener {
  callBegan?(call: CallContext): void;
  /** Some reads are old. A write's own subscriber has not heard of its end yet. */
  outdated?(change: Change): void;
  /** A write has left `Client.writes`, whether or not it changed anything. */
  writeEnded?(): void;
  streamOpened?(call: CallContext): void;
  streamEnded?(call: CallContext, end: StreamEnd): void;
  /** The app wants nothing kept. */
  cleared?(isFromOtherTab: boolean): void;
  /** The reads under way carry credentials that have expired. */
  refreshBegan?(): void;
  /** What was read so far may belong to someone who is no longer signed in. */
  signInChanged?(): void;
}
