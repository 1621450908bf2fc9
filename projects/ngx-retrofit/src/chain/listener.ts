import { CallContext } from './call';

/** One attempt at a write. */
export interface Write {
  readonly url: string;
  /** From `@Invalidates`. */
  readonly tags: readonly string[];
}

/** Hears what happens on a client. This is how one policy learns what another did. */
export interface ClientListener {
  callBegan?(call: CallContext): void;
  /** A write has ended: with an error, or else by success or cancellation. */
  writeEnded?(write: Write, error?: unknown): void;
  /** What was read so far may belong to someone who is no longer signed in. */
  signInChanged?(): void;
}
