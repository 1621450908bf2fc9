import { noop, Observable, Subscription } from 'rxjs';
import { onAppEnd } from '../../chain/app-end';
import { isHidden, PageObserver, pageOf } from '../../chain/browser-page';
import { Client } from '../../chain/client';
import { Change } from '../../chain/listener';
import { AnswerChange } from '../../chain/sharing';
import { NewCall } from '../../chain/tracker';
import { TokenExpiredError } from '../../errors/api-error';
import { unmapped } from '../../errors/to-api-error';
import { captureZone } from '../../platform/zones';
import { causesOf } from '../../reads/causes';
import { IndexedRead, ReadingScreen } from '../../reads/client-reads';
import { CacheBypass } from '../cache-bypass';
import { emitFromScreen } from '../emission';
import { explainRead, noteChange, noteEvent } from './dev/reasons';
import { warnOfNoCalls, warnOfUnrepeatableSource } from './dev/warnings';
import { failureEvent } from './failures';
import { LiveOptions } from './live-options';
import { LONGEST_WAIT, Pacer } from './pacer';
import { joinReasons, NO_CHANGE, reasonFor, RefetchReason } from './refetch-reason';
import { Runs } from './runs';
import { AdoptingScreen, SCREEN_OF_CALL } from './screen-of-call';
import { ScreenOutput } from './screen-output';
import { ScreenSignIn } from './screen-sign-in';
import { RunOwner, SourceRun, WatchedRead } from './source-run';
import { Command, ScreenEvent, State, transition } from './transition';
import { Waits } from './waits';

/** What the commands of one event need to know besides. */
interface EventDetails {
  /** Joins the reasons for the next refetch. */
  readonly reason?: RefetchReason;
  readonly restartable?: readonly WatchedRead[] | undefined;
  readonly change?: AnswerChange;
}

/**
 * The engine behind `live()`, `liveState` and `liveResource`. It turns what happens into events for
 * `transition`, and carries out the commands that come back.
 */
export class Screen<T> implements ReadingScreen, PageObserver, RunOwner<T>, AdoptingScreen {
  readonly screen = this;
  readonly inZone = captureZone();
  #state: State = { name: 'loading' };
  /** Of the refetch that is wanted. */
  #reason: RefetchReason | undefined;
  /** Of the latest run that failed. */
  #error: unknown;
  readonly #life = new Subscription();
  /** Closed once the source must not run again. */
  readonly #watching = new Subscription(() => this.#waits.cancel());
  readonly #runs = new Runs<T>(this, this.#watching);
  readonly #waits = new Waits(() => this.#dispatch({ type: 'due', isHidden: isHidden() }));
  readonly #pacer = new Pacer();
  readonly #bypass = new CacheBypass();
  readonly signIn = new ScreenSignIn(this.#life, (hasUserLeft) => this.#userChanged(hasUserLeft));

  constructor(
    private readonly source: Observable<T>,
    private readonly options: LiveOptions,
    private readonly output: ScreenOutput<T>,
  ) {}

  /** Whether the value that is shown is about to be replaced. */
  get isRefetching(): boolean {
    const state = this.#state;
    if (state.name === 'stale' || state.name === 'leaving') return true;
    const awaitsValue = state.name === 'refetching' && !this.#runs.latest.hasEmitted;
    return awaitsValue || ('isStale' in state && !!state.isStale);
  }

  /** Whether no value is on its way. */
  get isAtRest(): boolean {
    const { name } = this.#state;
    return name === 'stopped'
      ? this.#runs.latest.running.closed
      : name === 'idle' || name === 'signedOut';
  }

  /** It runs until `owner` is closed. */
  start(owner: Subscription): void {
    const run = this.#runs.add('first', NO_CHANGE);
    this.#life.add(() => {
      this.#stop();
      this.#runs.abort();
    });
    owner.add(this.#life);
    run.start(this.source);
    this.#publish();
  }

  get mayReload(): boolean {
    return !this.#life.closed && this.#state.name !== 'signedOut';
  }

  reload(): void {
    this.signIn.hasExpired = false;
    this.#dispatch({ type: 'reload' }, { reason: { ...NO_CHANGE, isReload: true } });
  }

  adopt(newCall: NewCall): void {
    this.#runs.shown?.watch(newCall);
    // The user has asked for it, whatever that run was.
    if (newCall.call.screen) newCall.call.screen.isBackground = false;
  }

  // What the index and the page tell.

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
    const restartable = this.#runs.latest.restartable(reads);
    const type = change.call ? 'written' : 'changedOutside';
    this.#runs.cancelReplay();
    this.#dispatch({ type, canRestart: !!restartable }, { reason, restartable });
  }

  cameOnline(): void {
    if (this.options.onReconnect !== false)
      this.#dispatch({ type: 'wanted' }, { reason: NO_CHANGE });
  }

  becameVisible(): void {
    this.#dispatch({ type: 'visible', refetchesOnFocus: this.options.onFocus });
  }

  // What a run tells.

  began(run: SourceRun<T>, newCall: NewCall, read: WatchedRead): void {
    const { causes, followsWrite, isReload } = run.reason;
    const screen = this.#bypass.prepare(newCall, run.kind !== 'first');
    screen.tags = this.options.tags;
    screen.isReload = isReload;
    screen.isBackground ||= run.kind !== 'first' && !isReload;
    screen.acceptsExpiry = (now) => this.signIn.acceptsExpiry(read, now, followsWrite);
    SCREEN_OF_CALL.set(read.call, this);
    if (!this.#connect(read.client) || this.#watching.closed) return;
    screen.sharing = {
      recalls: run.kind === 'first' && this.output.recovery ? 'any' : undefined,
      causes: new Set([this, ...causes]),
      life: run.watching,
      answers: run.answers,
      replay: run.running.closed ? undefined : run.replay,
      onRecalled: () => {
        run.hasRecalled = true;
        this.#dispatch({ type: 'wanted' }, { reason: NO_CHANGE });
      },
      onChanged: (change) => this.#answerChanged(change),
    };
    if (typeof ngDevMode === 'undefined' || ngDevMode) explainRead(this, run, read, this.#watching);
  }

  answered(read: WatchedRead, value: unknown): void {
    this.output.noteAnswer?.(read, value);
  }

  next(run: SourceRun<T>, value: T): void {
    const isWatching = !this.#watching.closed;
    this.signIn.look();
    // The user may have changed and changed back, with no look in between.
    if (
      isWatching &&
      !run.running.closed &&
      !run.isDiscarded &&
      this.signIn.isForOtherUser(run.reads)
    ) {
      this.#userChanged(true);
    }
    if (run.running.closed || (isWatching && run.isDiscarded)) return;
    if (run.kind !== 'replay') this.#runs.cancelReplay();
    run.hasEmitted = true;
    const isRepeat = run.hasRecalled || (!!run.replay && !run.replay.isWhole);
    const show = (): void =>
      this.#emit(() => this.output.showValue(value, run), isRepeat, run.reason.causes);
    if (isWatching && run.withheld && this.output.hasValue) run.withheld = show;
    else show();
  }

  error(run: SourceRun<T>, thrown: unknown): void {
    // The server's own answer may fit the schema, and if not, its error is the one to show.
    if (run.kind === 'replay') return this.#dispatch({ type: 'wanted' }, { reason: run.reason });
    if (run.kind === 'first') this.#runs.show(run);
    const isWatching = !this.#watching.closed;
    // That error was meant for a user who has left.
    if (isWatching && run.isDiscarded) return this.#endRun(run, { type: 'completed' });

    const error = unmapped((this.#error = thrown));
    const { hasValue, recovery } = this.output;
    const mayKeepValue = hasValue && (isWatching || !!recovery);
    const isSignedOut = this.signIn.wasRefused;
    this.signIn.hasExpired ||= error instanceof TokenExpiredError && !isSignedOut;
    this.#endRun(
      run,
      failureEvent(error, { mayKeepValue, isSignedOut, followsWrite: run.reason.followsWrite }),
    );
  }

  complete(run: SourceRun<T>): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (!run.reads.length && !this.#watching.closed && !run.reason.isReload) warnOfNoCalls(run);
    }
    this.#runs.show(run);
    if (run.kind === 'replay') return;
    this.signIn.hasExpired = false;
    this.#pacer.wasAnswered = true;
    this.#endRun(run, { type: 'completed' });
  }

  unrepeatable(run: SourceRun<T>, write?: NewCall): void {
    // No refetch will correct a remembered answer, so such a run starts over while that is safe.
    const startsOver = run.hasRecalled && !this.#watching.closed && (write || run.hasEmitted);
    if (write) this.#connect(write.plan.client);
    this.#dispatch({ type: 'unrepeatable' });
    if (!startsOver) return;
    if (write) write.start = noop;
    this.reload();
  }

  #answerChanged(change: AnswerChange): void {
    const { latest, shown } = this.#runs;
    // The end of the run under way looks again.
    if (!latest.running.closed) return;
    this.signIn.look();
    if (!shown?.hasChangedAnswers()) return;
    if (change.origin === 'screen')
      this.#dispatch({ type: 'shared', isWhole: shown.isRenewed() }, { change });
    // Its subscriber would respond with the same write again, for ever.
    else if (!change.causes.has(this)) this.#dispatch({ type: 'updated' }, { change });
  }

  #userChanged(hasUserLeft: boolean): void {
    const { latest } = this.#runs;
    const reason = NO_CHANGE;
    if (!hasUserLeft) {
      // The run's own refresh may be what has signed the user in. Its end will tell.
      if (latest.running.closed) this.#dispatch({ type: 'signedIn' }, { reason });
      return;
    }
    const { recovery } = this.output;
    const restartable = latest.unanswered();
    this.#runs.discardShown();
    recovery?.forget();
    if (recovery && this.#watching.closed) this.#runs.abort();
    this.#dispatch({ type: 'userLeft', canRestart: !!restartable }, { reason, restartable });
  }

  #endRun(run: SourceRun<T>, event: ScreenEvent): void {
    const missedSignIn = this.signIn.afterRun(run.reads);
    this.#dispatch(event);
    if (missedSignIn) this.#dispatch({ type: 'signedIn' }, { reason: NO_CHANGE });
    this.#answerChanged({ origin: 'screen', causes: run.reason.causes });
  }

  #dispatch(event: ScreenEvent, details: EventDetails = {}): void {
    const [state, ...commands] = transition(this.#state, event);
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteEvent(this, this.#state, event);
    if (state.name !== this.#state.name) this.#waits.cancel();
    this.#state = state;
    if (details.reason && !commands.includes('restart'))
      this.#reason = joinReasons(this.#reason, details.reason);
    for (const command of commands) this.#carryOut(command, details);
    this.#refetchIfQuiet();
    this.#publish();
  }

  #carryOut(command: Command, { restartable, change }: EventDetails): unknown {
    const runs = this.#runs;
    const run = runs.latest;
    const waits = this.#waits;
    const { recovery } = this.output;
    switch (command) {
      case 'refetch':
        return this.#refetch();
      case 'abort':
        if (!run.running.closed) this.#reason = joinReasons(this.#reason, run.reason);
        return runs.abort();
      case 'restart':
        return restartable!.forEach((read) => read.restart?.());
      case 'replay':
        return runs.addReplay(change!).start(this.source);
      case 'withhold':
        return (run.withheld ??= noop);
      case 'discard':
        run.withheld = undefined;
        return (run.isDiscarded = true);
      case 'awaitWrites':
        return waits.forTime(LONGEST_WAIT);
      case 'awaitPoll':
        this.#reason = undefined;
        return waits.forTime(this.options.every);
      case 'awaitRetry':
        this.#reason = {
          ...joinReasons(this.#reason, run.reason),
          followsWrite: false,
          isReload: false,
        };
        return waits.forRetry(this.#state.failures!, unmapped(this.#error));
      case 'awaitStable':
        return waits.forStableApp();
      case 'awaitSignIn':
        runs.discardShown();
        recovery?.forget();
        return waits.for(() => this.signIn.awaitSignIn(() => this.#userChanged(false)));
      case 'showError':
        runs.discardShown();
        return this.inZone(() => this.output.showError(this.#error));
      case 'showRefetchError':
        return recovery?.showRefetchError(this.#error);
      case 'stop':
        if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfUnrepeatableSource();
        this.#stop();
        return run.withheld?.();
    }
  }

  #refetch(): void {
    const run = this.#runs.add('refetch', this.#reason ?? NO_CHANGE);
    this.#reason = undefined;
    this.#pacer.wasAnswered = false;
    this.signIn.beforeRun();
    if (!run.running.closed) run.start(this.source);
  }

  /** A microtask later, since the subscriber of a write that has just ended may leave, or write again. */
  #refetchIfQuiet(): void {
    if (this.#state.name !== 'stale') return;
    void Promise.resolve().then(() => {
      if (this.#state.name === 'stale' && this.#pacer.admit()) this.#dispatch({ type: 'due' });
    });
  }

  /** Gives whether the client is one in a browser. On a server, a screen only passes values on. */
  #connect(client: Client): boolean {
    if (client.isServer) return false;
    this.signIn.follow(client);
    if (!this.#waits.page) {
      this.#watching.add((this.#waits.page = pageOf(client)).observe(this));
      onAppEnd(client, this.#watching, () => this.#stop());
    }
    return true;
  }

  #publish(): void {
    const { recovery } = this.output;
    if (recovery && !this.#life.closed) this.#emit(() => recovery.publish(), true, []);
  }

  #emit(show: () => void, isRepeat: boolean, causes: Iterable<unknown>): void {
    this.inZone(() => emitFromScreen({ isRepeat, causes: new Set([this, ...causes]) }, show));
  }

  #stop(): void {
    this.#state = { name: 'stopped' };
    this.#watching.unsubscribe();
  }
}
