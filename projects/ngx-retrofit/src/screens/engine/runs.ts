import { Subscription } from 'rxjs';
import { AnswerChange } from '../../chain/sharing';
import { RefetchReason } from './refetch-reason';
import { RunOwner, SourceRun } from './source-run';

/** The runs of one screen that still matter. Each stays in the index until a later one replaces it. */
export class Runs<T> {
  /** The first run, or the latest refetch. */
  latest!: SourceRun<T>;
  /** The last that completed. The latest may have failed before it made all its reads. */
  shown: SourceRun<T> | undefined;
  #replay: SourceRun<T> | undefined;

  /** No run is watched once `watching` is closed. */
  constructor(
    private readonly owner: RunOwner<T>,
    private readonly watching: Subscription,
  ) {}

  add(kind: 'first' | 'refetch', reason: RefetchReason): SourceRun<T> {
    if (this.latest !== this.shown) this.latest.close();
    this.latest = new SourceRun(this.owner, kind, reason);
    this.watching.add(this.latest.watching);
    return this.latest;
  }

  /** A run that has the shown one's answers, as the cache has changed them. */
  addReplay({ origin, causes }: AnswerChange): SourceRun<T> {
    const { answers } = this.shown!;
    const isWhole = origin === 'screen' && this.shown!.isRenewed();
    this.cancelReplay();
    const run = new SourceRun(this.owner, 'replay', { causes }, { answers, origin, isWhole });
    this.watching.add(run.watching);
    return (this.#replay = run);
  }

  /** One is under way only if it waits for a schema, or for a request that is new to the screen. */
  cancelReplay(): void {
    if (this.#replay !== this.shown) this.#replay?.close();
    this.#replay = undefined;
  }

  show(run: SourceRun<T>): void {
    if (!run.reads.length) return;
    this.shown?.watching.unsubscribe();
    this.shown = run;
  }

  discardShown(): void {
    this.cancelReplay();
    if (this.shown) this.shown.isDiscarded = true;
  }

  abort(): void {
    this.cancelReplay();
    this.latest.running.unsubscribe();
  }
}
