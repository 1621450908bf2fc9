import { MonoTypeOperatorFunction, Observable, Subscriber } from 'rxjs';
import { checkAtLeast } from '../../chain/dev/option-checks';
import { LiveOptions } from '../engine/live-options';
import { Screen, ScreenOutput } from '../engine/screen';
import { SourceRun } from '../engine/source-run';

/**
 * Keeps a screen true: it subscribes to its source again whenever a write invalidates one of the reads
 * that the source made. It never completes. Put it inside `switchMap`, and before `toState`.
 *
 * ```ts
 * orders$ = this.api.list().pipe(live(), toState());
 * ```
 */
export function live<T>(options: LiveOptions = {}): MonoTypeOperatorFunction<T> {
  if (typeof ngDevMode === 'undefined' || ngDevMode)
    checkAtLeast(1, 'live', { every: options.every });
  return (source) =>
    new Observable((subscriber) =>
      new Screen(source, options, new LiveOutput(subscriber)).start(subscriber),
    );
}

/** Gives a subscriber the values, and ends it with the first error. */
class LiveOutput<T> implements ScreenOutput<T> {
  #last?: { readonly value: T; readonly run: SourceRun<T> };

  constructor(private readonly subscriber: Subscriber<T>) {}

  get hasValue(): boolean {
    return !!this.#last;
  }

  showValue(value: T, run: SourceRun<T>): void {
    const last = this.#last;
    // With no read, the source has only replayed what it had, as `shareReplay` does.
    if (last && run !== last.run && !run.reads.length && value === last.value) return;
    this.#last = { value, run };
    this.subscriber.next(value);
  }

  showError(error: unknown): void {
    this.subscriber.error(error);
  }
}
