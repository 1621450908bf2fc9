import { noop, Observable, Subscription } from 'rxjs';
import { onAppEnd } from '../../chain/app-end';
import { Client } from '../../chain/client';
import { Change } from '../../chain/listener';
import { trackedBy } from '../../chain/tracker';
import { isTemporary } from '../../errors/classify';
import { unmapped } from '../../errors/to-api-error';
import { captureZone } from '../../platform/zones';
import { Causes, causesOf, noteCauses } from '../../reads/causes';
import { IndexedRead, ReadingScreen } from '../../reads/client-reads';
import { CacheBypass } from '../cache-bypass';
import { tracking } from '../track-calls';
import { explainRead, noteReason, reasonOf } from './dev/reasons';
import { warnOfMisplacedLive } from './dev/warnings';
import { LiveOptions } from './live-options';
import { LONGEST_WAIT, Pacer } from './pacer';
import { BrowserPage, isHidden, PageObserver, pageOf } from './page';
import { SourceRun, WatchedRead } from './source-run';
import { Command, ScreenEvent, State, transition } from './transition';

/** What the engine shows a screen's values and errors on. */
export interface ScreenOutput<T> {
  /** Whether there is a value to keep through a temporary failure. */
  readonly hasValue: boolean;
  showValue(value: T, run: SourceRun<T>): void;
  showError(error: unknown): void;
}

/** Runs a source, tells `transition` what happens, and carries out its commands. */
export class Screen<T> implements ReadingScreen, PageObserver {
  #state: State = { name: 'loading' };
  /** The latest run, and the last that completed: a run may fail before it has made all its reads. */
  #run!: SourceRun<T>;
  #completedRun?: SourceRun<T>;
  /** What led to the refetch that is wanted. */
  #causes: Causes = new Set();
  /** Set while a run's values are withheld. It shows the last one, in case no newer one can come. */
  #withheld?: (() => void) | undefined;
  #isEmitting = false;
  #page?: BrowserPage;
  #stopWaiting = noop;
  readonly #pacer = new Pacer();
  readonly #bypass = new CacheBypass();
  readonly #inZone = captureZone();
  /** Closed once the source must never run again. */
  readonly #watching = new Subscription(() => this.#stopWaiting());

  constructor(
    private readonly source: Observable<T>,
    private readonly options: LiveOptions,
    private readonly output: ScreenOutput<T>,
  ) {}

  /** It runs until `life` is closed. */
  start(life: Subscription): void {
    life.add(() => {
      this.#stop();
      this.#run?.running.unsubscribe();
    });
    this.#startRun(false);
  }

  expectWrite(write: Change): void {
    if (!causesOf(write).has(this)) this.#pacer.expectedWrites.add(write);
  }

  writeEnded(write: Change): void {
    this.#pacer.expectedWrites.delete(write);
    this.#refetchIfQuiet();
  }

  invalidate(change: Change, reads: readonly IndexedRead[]): void {
    const causes = causesOf(change);
    if (change.isEcho || causes.has(this) || (this.#isEmitting && !change.call)) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteReason(this, reasonOf(change));
    const restartable = this.#run.restartable(reads);
    this.#causes = new Set([...this.#causes, ...causes]);
    this.#dispatch({ type: 'invalidated', canRestart: !!restartable }, { restartable });
  }

  cameOnline(): void {
    if (this.options.onReconnect === false) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteReason(this, "the page's online event");
    this.#dispatch({ type: 'wanted' });
  }

  becameVisible(): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteReason(this, 'the page became visible');
    this.#dispatch({ type: 'visible', refetchesOnFocus: this.options.onFocus });
  }

  #dispatch(
    event: ScreenEvent,
    details: { restartable?: WatchedRead[]; error?: unknown } = {},
  ): void {
    const [state, ...commands] = transition(this.#state, event);
    if (state.name !== this.#state.name) this.#stopWaiting();
    this.#state = state;
    const { every } = this.options;
    const actions: Record<Command, () => void> = {
      refetch: () => this.#startRun(true),
      abort: () => this.#run.running.unsubscribe(),
      restart: () => {
        this.#causes = new Set();
        trackedBy(undefined, () => details.restartable!.forEach((read) => read.restart?.()));
      },
      withhold: () => (this.#withheld ??= noop),
      awaitWrites: () => this.#wait(LONGEST_WAIT),
      awaitPoll: () => every && this.#wait(every),
      showError: () => this.#inZone(() => this.output.showError(details.error)),
      stop: () => {
        if (typeof ngDevMode === 'undefined' || ngDevMode)
          warnOfMisplacedLive('has started a write, or has not completed with its last read');
        const showWithheld = this.#withheld;
        this.#stop();
        showWithheld?.();
      },
    };
    for (const command of commands) actions[command]();
    this.#refetchIfQuiet();
  }

  #startRun(isRefetch: boolean): void {
    const causes = new Set([this, ...this.#causes]);
    if (this.#run !== this.#completedRun) this.#run.watching.unsubscribe();
    const run = (this.#run = new SourceRun<T>(this, this.#inZone));
    const keepWatching = (): void => {
      if (!run.reads.length) return;
      this.#completedRun?.watching.unsubscribe();
      this.#completedRun = run;
    };
    this.#watching.add(run.watching);
    this.#causes = new Set();
    this.#withheld = undefined;
    this.#pacer.wasAnswered = false;

    run.start(this.source, {
      began: (newCall) => {
        const { call, plan } = newCall;
        const screen = this.#bypass.prepare(newCall, isRefetch);
        screen.tags = this.options.tags;
        screen.isBackground = isRefetch && this.output.hasValue;
        this.#connect(plan.client);
        if (typeof ngDevMode === 'undefined' || ngDevMode)
          explainRead(this, run, call, plan.client, this.#watching);
      },
      next: (value) => {
        const show = (): void => this.#emit(value, run, causes);
        if (this.#withheld && this.output.hasValue) this.#withheld = show;
        else show();
      },
      error: (error: unknown) => {
        const keepsValue = this.output.hasValue && isTemporary(unmapped(error));
        if (!isRefetch) keepWatching();
        this.#dispatch({ type: 'failed', failure: keepsValue ? 'temporary' : 'final' }, { error });
      },
      complete: () => {
        if ((typeof ngDevMode === 'undefined' || ngDevMode) && isRefetch && !run.reads.length) {
          warnOfMisplacedLive('made no call when it was subscribed to again');
        }
        keepWatching();
        this.#pacer.wasAnswered = true;
        this.#dispatch({ type: 'completed' });
      },
      unrepeatable: () => this.#dispatch({ type: 'unrepeatable' }),
    });
  }

  #emit(value: T, run: SourceRun<T>, causes: Causes): void {
    const noteEach = tracking({ began: ({ call }) => noteCauses(call, causes) });
    this.#isEmitting = true;
    this.#inZone(() => noteEach(() => this.output.showValue(value, run)));
    this.#isEmitting = false;
  }

  /** A screen over a fake, or on a server, has no page, and so never waits or refetches. */
  #connect(client: Client): void {
    if (client.isServer || this.#page) return;
    this.#page = pageOf(client);
    this.#watching.add(this.#page.observe(this));
    onAppEnd(client, this.#watching, () => this.#stop());
  }

  #wait(ms: number): void {
    this.#stopWaiting =
      this.#page?.after(ms, () => {
        if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.#state.name === 'idle') {
          noteReason(this, 'its polling time');
        }
        this.#dispatch({ type: 'due', isHidden: isHidden() });
      }) ?? noop;
  }

  /** A microtask later, since the subscriber of a write that has just ended may leave, or write again. */
  #refetchIfQuiet(): void {
    if (this.#state.name !== 'stale') return;
    void Promise.resolve().then(() => {
      if (this.#state.name === 'stale' && this.#pacer.admit()) this.#dispatch({ type: 'due' });
    });
  }

  #stop(): void {
    this.#state = { name: 'stopped' };
    this.#withheld = undefined;
    this.#watching.unsubscribe();
  }
}
