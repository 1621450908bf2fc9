import { Change } from '../../chain/listener';
import { RefetchReason } from './refetch-reason';

/** The longest that a refetch waits for writes, in milliseconds. */
export const LONGEST_WAIT = 1000;

/** Says when a stale screen may refetch without waiting, so that a run of writes costs few requests. */
export class Pacer {
  /** The writes under way that will invalidate the screen. */
  readonly expectedWrites = new Set<Change>();
  /** Whether the latest run completed. */
  wasAnswered = false;
  #lastStart = -Infinity;
  #startBeforeLast = -Infinity;

  /** Whether a refetch may start now. If so, it is counted, unless it only checks a remembered answer. */
  admit(reason: RefetchReason | undefined): boolean {
    const now = Date.now();
    // As in a test, whose writes would otherwise have to wait for a clock that never moves.
    const clockStandsStill = this.wasAnswered && now === this.#lastStart;
    const isBusy = now - this.#startBeforeLast < LONGEST_WAIT && !clockStandsStill;
    if (isBusy || this.expectedWrites.size) return false;
    if (reason?.isRevalidation) return true;
    this.#startBeforeLast = this.#lastStart;
    this.#lastStart = now;
    return true;
  }
}
