import { noop, Observable, Subscription } from 'rxjs';
import { onAppEnd } from '../../chain/app-end';
import { isHidden, PageObserver, pageOf } from '../../chain/browser-page';
import { Change } from '../../chain/listener';
import { NewCall, trackedBy } from '../../chain/tracker';
import { TokenExpiredError } from '../../errors/api-error';
import { hasStatus, isTemporary } from '../../errors/classify';
import { retryAfter } from '../../errors/retry-after';
import { unmapped } from '../../errors/to-api-error';
import { captureZone } from '../../platform/zones';
import { causesOf } from '../../reads/causes';
import { IndexedRead, ReadingScreen } from '../../reads/client-reads';
import { CacheBypass } from '../cache-bypass';
import { emitFromScreen } from '../emission';
import { explainRead, noteChange, noteEvent } from './dev/reasons';
import { warnOfNoCalls, warnOfUnrepeatableSource } from './dev/warnings';
import { LiveOptions } from './live-options';
import { LONGEST_WAIT, Pacer } from './pacer';
import { joinReasons, NO_CHANGE, reasonFor, RefetchReason } from './refetch-reason';
import { ScreenSignIn } from './screen-sign-in';
import { SourceRun, WatchedRead } from './source-run';
import { Command, Failure, ScreenEvent, State, transition } from './transition';
import { Waits } from './waits';

/** What the engine shows a screen's values and errors on. */
export interface ScreenOutput<T> {
  /** Whether there is a value to keep through a temporary failure. */
  readonly hasValue: boolean;
  showValue(value: T, run: SourceRun<T>): void;
  showError(error: unknown): void;
  /** A read has given the source a value, which the app's operators have not touched yet. */
  noteAnswer?(read: WatchedRead, value: unknown): void;
}

/** Runs a source, tells `transition` what happens, and carries out its commands. */
export class Screen<T> implements ReadingScreen, PageObserver {
  #state: State = { name: 'loading' };
  /** The latest run, and the last that completed: a run may fail before it has made all its reads. */
  #run!: SourceRun<T>;
  #completedRun?: SourceRun<T>;
  /** Of the refetch that is wanted. */
  #reason?: RefetchReason | undefined;
  /** Of the latest run that failed. */
  #error: unknown;
  readonly #pacer = new Pacer();
  readonly #bypass = new CacheBypass();
  readonly #inZone = captureZone();
  readonly #waits = new Waits(() => this.#dispatch({ type: 'due', isHidden: isHidden() }));
  /** Closed once the source must never run again. */
  readonly #watching = new Subscription(() => this.#waits.cancel());
  readonly #signIn = new ScreenSignIn(this.#watching, (hasLeft) => this.#userChanged(hasLeft));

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

  invalidate(change: Change, reads: readonly IndexedRead[], isInferred?: boolean): void {
    const reason = reasonFor(change, isInferred);
    if (change.isEcho || reason.causes.has(this)) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteChange(this, change);
    const restartable = this.#run.restartable(reads);
    const type = change.call ? 'written' : 'changedOutside';
    this.#dispatch({ type, canRestart: !!restartable }, reason, restartable);
  }

  cameOnline(): void {
    if (this.options.onReconnect !== false) this.#dispatch({ type: 'wanted' }, NO_CHANGE);
  }

  becameVisible(): void {
    this.#dispatch({ type: 'visible', refetchesOnFocus: this.options.onFocus });
  }

  #userChanged(hasUserLeft: boolean): void {
    const restartable = this.#run.unanswered();
    if (hasUserLeft)
      this.#dispatch({ type: 'userLeft', canRestart: !!restartable }, NO_CHANGE, restartable);
    // The run's own refresh may be what has signed the user in. Its end will tell.
    else if (this.#run.running.closed) this.#dispatch({ type: 'signedIn' }, NO_CHANGE);
  }

  #dispatch(event: ScreenEvent, reason?: RefetchReason, restartable: WatchedRead[] = []): void {
    const [state, ...commands] = transition(this.#state, event);
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteEvent(this, this.#state, event);
    if (state.name !== this.#state.name) this.#waits.cancel();
    this.#state = state;
    if (reason && !commands.includes('restart')) this.#reason = joinReasons(this.#reason, reason);
    for (const command of commands) this.#carryOut(command, restartable);
    this.#refetchIfQuiet();
  }

  #carryOut(command: Command, restartable: readonly WatchedRead[]): unknown {
    const run = this.#run;
    const waits = this.#waits;
    switch (command) {
      case 'refetch':
        return trackedBy(undefined, () => this.#startRun(true));
      case 'abort':
        this.#reason = joinReasons(this.#reason, run.reason);
        return run.running.unsubscribe();
      case 'restart':
        return trackedBy(undefined, () => restartable.forEach((read) => read.restart?.()));
      case 'withhold':
        return (run.withheld ??= noop);
      case 'discard':
        run.withheld = undefined;
        return (run.isDiscarded = true);
      case 'awaitWrites':
        return waits.forTime(LONGEST_WAIT);
      case 'awaitPoll':
        return waits.forTime(this.options.every);
      case 'awaitRetry':
        this.#reason = { ...joinReasons(this.#reason, run.reason), followsWrite: false };
        return waits.forRetry(this.#state.failures!, unmapped(this.#error));
      case 'awaitStable':
        return waits.forStableApp();
      case 'awaitSignIn':
        return waits.for(() => this.#signIn.awaitSignIn(() => this.#userChanged(false)));
      case 'showError':
        return this.#inZone(() => this.output.showError(this.#error));
      case 'stop':
        if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfUnrepeatableSource();
        this.#stop();
        return run.withheld?.();
    }
  }

  #startRun(isRefetch: boolean): void {
    const previous = this.#run;
    const run = (this.#run = new SourceRun<T>(this, this.#inZone, this.#reason ?? NO_CHANGE));
    if (previous !== this.#completedRun) previous.watching.unsubscribe();
    this.#watching.add(run.watching);
    this.#reason = undefined;
    this.#pacer.wasAnswered = false;
    this.#signIn.beforeRun();
    if (run.running.closed) return;

    let isStarting = true;
    run.start(this.source, {
      began: (newCall, read) => this.#prepare(newCall, read, run, isRefetch),
      answered: (read, value) => this.output.noteAnswer?.(read, value),
      next: (value) => this.#receive(value, run),
      error: (error: unknown) => {
        if (!isRefetch) this.#keepWatching(run);
        this.#error = error;
        // That error was meant for a user who has left.
        this.#endRun(
          run,
          run.isDiscarded && !this.#watching.closed
            ? { type: 'completed' }
            : this.#failureOf(unmapped(error), run),
        );
      },
      complete: () => {
        if (typeof ngDevMode === 'undefined' || ngDevMode) {
          if (!run.reads.length && !this.#watching.closed) warnOfNoCalls(isRefetch, isStarting);
        }
        this.#keepWatching(run);
        this.#pacer.wasAnswered = true;
        this.#endRun(run, { type: 'completed' });
      },
      unrepeatable: () => this.#dispatch({ type: 'unrepeatable' }),
    });
    isStarting = false;
  }

  #prepare(newCall: NewCall, read: WatchedRead, run: SourceRun<T>, isRefetch: boolean): void {
    const { client } = read;
    const screen = this.#bypass.prepare(newCall, isRefetch);
    screen.tags = this.options.tags;
    screen.isBackground ||= isRefetch;
    screen.acceptsExpiry = (now) => this.#signIn.isSignedOut(read, now, run.reason.followsWrite);
    if (client.isServer) return;
    this.#signIn.follow(client);
    if (!this.#waits.page) {
      this.#watching.add((this.#waits.page = pageOf(client)).observe(this));
      onAppEnd(client, this.#watching, () => this.#stop());
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) explainRead(this, run, read, this.#watching);
  }

  #receive(value: T, run: SourceRun<T>): void {
    if (!this.#watching.closed) {
      this.#signIn.look();
      // The user may have changed and changed back, with no look in between.
      if (!run.running.closed && !run.isDiscarded && this.#signIn.isForOtherUser(run.reads))
        this.#userChanged(true);
      if (run.running.closed || run.isDiscarded) return;
    }
    const emission = { isRepeat: false, causes: new Set([this, ...run.reason.causes]) };
    const show = (): void =>
      this.#inZone(() => emitFromScreen(emission, () => this.output.showValue(value, run)));
    if (run.withheld && this.output.hasValue && !this.#watching.closed) run.withheld = show;
    else show();
  }

  #failureOf(error: unknown, { reason }: SourceRun<T>): ScreenEvent {
    const { hasValue } = this.output;
    let failure: Failure = 'final';
    if (error instanceof TokenExpiredError && this.#signIn.wasRefused) failure = 'signedOut';
    else if (hasValue && isTemporary(error)) failure = 'temporary';
    else if (hasValue && reason.followsWrite && isGone(error)) failure = 'gone';
    return { type: 'failed', failure, hasRetryAfter: !!retryAfter(error) };
  }

  #endRun(run: SourceRun<T>, event: ScreenEvent): void {
    const missedSignIn = this.#signIn.afterRun(run.reads);
    this.#dispatch(event);
    if (missedSignIn) this.#dispatch({ type: 'signedIn' }, NO_CHANGE);
  }

  #keepWatching(run: SourceRun<T>): void {
    if (!run.reads.length) return;
    this.#completedRun?.watching.unsubscribe();
    this.#completedRun = run;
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
    this.#watching.unsubscribe();
  }
}

function isGone(error: unknown): boolean {
  return hasStatus(error) && (error.kind === 'business' || [404, 410].includes(error.status));
}
