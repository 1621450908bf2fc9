import { SourceRun, WatchedRead } from './source-run';

/** What the engine shows a screen's values and errors on: `live()`'s subscriber, or a view. */
export interface ScreenOutput<T> {
  /** Whether there is a value to keep through a temporary failure. */
  readonly hasValue: boolean;
  showValue(value: T, run: SourceRun<T>): void;
  showError(error: unknown): void;
  /** A read has given the source a value, which the app's operators have not touched yet. */
  noteAnswer?(read: WatchedRead, value: unknown): void;
  /** Only an output that can take a value back, and that outlives an error, has this. */
  readonly recovery?: Recovery;
}

/** What `liveState` and `liveResource` are told besides. */
export interface Recovery {
  showRefetchError(error: unknown): void;
  /** What is shown was for a user who has left. */
  forget(): void;
  /** The screen's state may have changed. */
  publish(): void;
}
