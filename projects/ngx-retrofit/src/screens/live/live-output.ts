import { Subscriber } from 'rxjs';
import { fingerprintOf } from '../../data/fingerprint';
import { reuseUnchanged } from '../../data/structural-sharing';
import { ScreenOutput } from '../engine/screen-output';
import { SourceRun, WatchedRead } from '../engine/source-run';

/** A value that the subscriber has had. */
interface Emitted<T> {
  readonly value: T;
  /** As the source gave it. */
  readonly given: T;
  readonly run: SourceRun<T>;
  /** Of the answers that it was made from. Its run may have had later ones, which were withheld. */
  readonly fingerprints: readonly (string | undefined)[];
}

/** Gives a subscriber the values, and ends it with the first error. */
export class LiveOutput<T> implements ScreenOutput<T> {
  #last?: Emitted<T>;
  /** Taken as each answer comes, since the app may go on to sort or freeze it. */
  readonly #fingerprints = new WeakMap<WatchedRead, string | undefined>();

  constructor(private readonly subscriber: Subscriber<T>) {}

  get hasValue(): boolean {
    return !!this.#last;
  }

  noteAnswer(read: WatchedRead, value: unknown): void {
    this.#fingerprints.set(read, fingerprintOf(value));
  }

  showValue(given: T, run: SourceRun<T>): void {
    const last = this.#last;
    const fingerprints = run.reads.map((read) => this.#fingerprints.get(read));
    if (last && run !== last.run) {
      // With no read, the source has only replayed what it had, as `shareReplay` does.
      if (!run.reads.length && given === last.given) return;
      // The write may be a read that lacks `@ReadOnly()`, and one that this value would set off again.
      if (run.reason.isInferred && areSame(last.fingerprints, fingerprints)) return;
    }
    // A program may sort each value in place, which a frozen one would not let it do.
    const value = reuseUnchanged(last?.value, given, false);
    this.#last = { value, given, run, fingerprints };
    this.subscriber.next(value);
  }

  showError(error: unknown): void {
    this.subscriber.error(error);
  }
}

function areSame(a: readonly (string | undefined)[], b: readonly (string | undefined)[]): boolean {
  return a.length === b.length && a.every((one, place) => one && one === b[place]);
}
