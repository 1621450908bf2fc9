import { Subscriber } from 'rxjs';
import { fingerprintOf } from '../../data/fingerprint';
import { reuseUnchanged } from '../../data/structural-sharing';
import { ScreenOutput } from '../engine/screen-output';
import { SourceRun, WatchedRead } from '../engine/source-run';

/** Gives a subscriber the values, and ends it with the first error. */
export class LiveOutput<T> implements ScreenOutput<T> {
  #last?: { readonly value: T; readonly given: T; readonly run: SourceRun<T> };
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
    if (last && run !== last.run) {
      // With no read, the source has only replayed what it had, as `shareReplay` does.
      if (!run.reads.length && given === last.given) return;
      // The write may be a read that lacks `@ReadOnly()`, and one that this value would set off again.
      if (run.reason.isInferred && this.#haveSameAnswers(last.run, run)) return;
    }
    // A program may sort each value in place, which a frozen one would not let it do.
    const value = reuseUnchanged(last?.value, given, false);
    this.#last = { value, given, run };
    this.subscriber.next(value);
  }

  showError(error: unknown): void {
    this.subscriber.error(error);
  }

  #haveSameAnswers(a: SourceRun<T>, b: SourceRun<T>): boolean {
    const [before, now] = [a, b].map(({ reads }) =>
      reads.map((read) => this.#fingerprints.get(read)),
    );
    return before.length === now.length && now.every((one, place) => one && one === before[place]);
  }
}
