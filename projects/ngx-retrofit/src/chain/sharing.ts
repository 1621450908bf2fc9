import { Subscription } from 'rxjs';

// What a screen and the cache know of each other. With no cache, nothing reads a `Sharing`.

/** The answer that one read of a screen was given. The cache keeps it up to date. */
export interface SharedAnswer {
  /** Whether there is a later answer that differs from the one that the screen was given. */
  hasChanged(): boolean;
  /** Whether another screen has read it since, and nothing has invalidated that. */
  isRenewed(): boolean;
}

/** Why an answer on a screen has changed. */
export interface AnswerChange {
  /** Another screen or `prefetch` has read it, or a write's `@Updates` has changed it. */
  readonly origin: 'screen' | 'update';
  /** The screens whose values led to that. */
  readonly causes: ReadonlySet<unknown>;
}

/** How the reads of one run of a screen's source, or of one `prefetch`, share their answers. */
export interface Sharing {
  /** Which remembered answer will do in place of the server's. */
  readonly recalls?: 'any' | 'valid' | undefined;
  readonly causes: ReadonlySet<unknown>;
  /** The answers count as shown until it is closed. */
  readonly life: Subscription;
  /** By request. The cache fills it in. */
  readonly answers: Map<string, SharedAnswer>;
  /** Makes the run a replay: a request that has an answer here is not sent. */
  readonly replay?:
    | {
        readonly answers: ReadonlyMap<string, SharedAnswer>;
        readonly origin: AnswerChange['origin'];
      }
    | undefined;
  /**
   * The copies of list items that this screen has been given. An item that has not changed is then
   * neither copied nor compared again. Absent where the app's code sees the data on its way to the
   * screen, since that may change it in place, and would do so twice.
   */
  readonly copies?: WeakMap<object, unknown> | undefined;
  /** A read was given a remembered answer that may be stale. */
  onRecalled?(): void;
  onChanged?(change: AnswerChange): void;
}
