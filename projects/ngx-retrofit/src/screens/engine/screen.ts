import { noop, Observable, Subscription } from 'rxjs';
import { onAppEnd } from '../../chain/app-end';
import { PageObserver, pageOf } from '../../chain/browser-page';
import { Client } from '../../chain/client';
import { Change } from '../../chain/listener';
import { AnswerChange, SharedAnswer } from '../../chain/sharing';
import { NewCall } from '../../chain/tracker';
import { unmapped } from '../../errors/to-api-error';
import { captureZone } from '../../platform/zones';
import { causesOf } from '../../reads/causes';
import { IndexedRead, ReadingScreen } from '../../reads/client-reads';
import { CacheBypass } from '../cache-bypass';
import { emitFromScreen } from '../emission';
import { explainRead, noteChange } from './dev/reasons';
import { warnOfNoCalls } from './dev/warnings';
import { failureEvent } from './failures';
import { LiveOptions } from './live-options';
import { Machine } from './machine';
import { NO_CHANGE, reasonFor } from './refetch-reason';
import { Runs } from './runs';
import { PagedScreen, SCREEN_OF_CALL } from './screen-of-call';
import { ScreenOutput } from './screen-output';
import { ScreenSignIn } from './screen-sign-in';
import { isUntouched, RunOwner, SourceRun, WatchedRead } from './source-run';
import { ScreenEvent, State } from './transition';

/**
 * The engine behind `live()`, `liveState` and `liveResource`. It finds out what each thing that
 * happens means for the screen, and tells its machine as an event.
 */
export class Screen<T> implements ReadingScreen, PageObserver, RunOwner<T>, PagedScreen {
  readonly inZone = captureZone();
  readonly #life = new Subscription();
  readonly signIn = new ScreenSignIn(this.#life, (hasUserLeft) => this.#userChanged(hasUserLeft));
  /** Closed once the source must not run again. */
  readonly #watching = new Subscription();
  readonly #runs = new Runs<T>(this, this.#watching);
  readonly #bypass = new CacheBypass();
  readonly #machine: Machine<T>;
  #copies = new WeakMap<object, unknown>();

  constructor(
    private readonly source: Observable<T>,
    private readonly options: LiveOptions,
    private readonly output: ScreenOutput<T>,
  ) {
    this.#machine = new Machine({
      source,
      output,
      every: options.every,
      runs: this.#runs,
      signIn: this.signIn,
      watching: this.#watching,
      inZone: this.inZone,
      screen: this,
      changed: () => this.#publish(),
    });
  }

  get state(): State {
    return this.#machine.state;
  }

  get latestRun(): SourceRun<T> {
    return this.#runs.latest;
  }

  /** It runs until `owner` is closed. */
  start(owner: Subscription): void {
    const run = this.#runs.add('first', NO_CHANGE);
    this.#life.add(this.#watching);
    this.#life.add(() => this.#runs.abort());
    owner.add(this.#life);
    run.start(this.source);
    this.#publish();
  }

  reload(): void {
    // So that it also undoes what the app has changed in place.
    this.#copies = new WeakMap();
    this.signIn.hasExpired = false;
    this.#machine.dispatch({ type: 'reload' }, { reason: { ...NO_CHANGE, isReload: true } });
  }

  get answers(): ReadonlyMap<string, SharedAnswer> | undefined {
    const { shown } = this.#runs;
    return shown && !shown.isDiscarded ? new Map(shown.answers) : undefined;
  }

  adopt(newCall: NewCall): void {
    this.#runs.shown?.watch(newCall);
    // The user has asked for it, whatever that run was.
    newCall.call.screen!.isBackground = false;
  }

  // What the index and the page tell.

  expectWrite(write: Change): void {
    if (!causesOf(write).has(this)) this.#machine.pacer.expectedWrites.add(write);
  }

  writeEnded(write: Change): void {
    this.#machine.pacer.expectedWrites.delete(write);
    this.#machine.refetchIfQuiet();
  }

  invalidate(change: Change, reads: readonly IndexedRead[], isInferred?: boolean): void {
    const reason = reasonFor(change, isInferred);
    if (change.isEcho || reason.causes.has(this)) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteChange(this, change);
    const restartable = this.#runs.latest.restartable(reads);
    const type = change.call ? 'written' : 'changedOutside';
    // After a conflict, the server's rows replace those that the app has changed in place.
    if (change.call && !reason.followsWrite) this.#copies = new WeakMap();
    this.#runs.cancelReplay();
    this.#machine.dispatch({ type, canRestart: !!restartable }, { reason, restartable });
  }

  cameOnline(): void {
    if (this.options.onReconnect !== false) this.#ask('wanted');
  }

  becameVisible(): void {
    this.#machine.dispatch({ type: 'visible', refetchesOnFocus: this.options.onFocus });
  }

  // What a run tells.

  began(run: SourceRun<T>, newCall: NewCall, read: WatchedRead): void {
    const { causes, followsWrite, isReload, isRevalidation } = run.reason;
    const isFirst = run.kind === 'first';
    const screen = this.#bypass.prepare(newCall, !isFirst && !isRevalidation);
    screen.tags = this.options.tags;
    screen.isReload = isReload;
    screen.isBackground ||= !isFirst && !isReload;
    screen.acceptsExpiry = (now) => this.signIn.acceptsExpiry(read, now, followsWrite);
    SCREEN_OF_CALL.set(read.call, this);
    if (!this.#connect(read.client) || this.#watching.closed) return;
    screen.sharing = {
      recalls: isFirst && this.output.recovery ? 'any' : undefined,
      causes: new Set([this, ...causes]),
      life: run.watching,
      answers: run.answers,
      copies: this.output.recovery && isUntouched(newCall, read) ? this.#copies : undefined,
      replay: run.running.closed ? undefined : run.replay,
      onRecalled: () => {
        run.hasRecalled = true;
        this.#machine.dispatch(
          { type: 'wanted' },
          { reason: { ...NO_CHANGE, isRevalidation: true } },
        );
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
    const isUnwanted = (): boolean => run.running.closed || (isWatching && run.isDiscarded);
    this.signIn.look();
    // The user may have changed and changed back, with no look in between.
    if (isWatching && !isUnwanted() && this.signIn.isForOtherUser(run.reads))
      this.#userChanged(true);
    if (isUnwanted()) return;

    if (!run.replay) this.#runs.cancelReplay();
    run.hasEmitted = true;
    const isRepeat = run.hasRecalled || run.replay?.isWhole === false;
    const show = (): void =>
      this.#emit(() => this.output.showValue(value, run), isRepeat, run.reason.causes);
    if (isWatching && run.withheld && this.output.hasValue) run.withheld = show;
    else show();
  }

  error(run: SourceRun<T>, thrown: unknown): void {
    // The server's own answer may fit the schema, and if not, its error is the one to show.
    if (run.replay) return this.#machine.dispatch({ type: 'wanted' }, { reason: run.reason });
    if (run.kind === 'first') this.#runs.show(run);
    const isWatching = !this.#watching.closed;
    // That error was meant for a user who has left.
    if (isWatching && run.isDiscarded) return this.#endRun(run, { type: 'completed' });

    const error = unmapped(thrown);
    const { hasValue, recovery } = this.output;
    const isSignedOut = this.signIn.noteFailure(error);
    const mayKeepValue = hasValue && (isWatching || !!recovery);
    const { followsWrite } = run.reason;
    this.#endRun(run, failureEvent(error, { mayKeepValue, isSignedOut, followsWrite }), thrown);
  }

  complete(run: SourceRun<T>): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (!run.reads.length && !this.#watching.closed && !run.reason.isReload) warnOfNoCalls(run);
    }
    this.#runs.show(run);
    if (run.replay) return;
    this.signIn.hasExpired = false;
    this.#machine.pacer.wasAnswered = true;
    this.#endRun(run, { type: 'completed' });
  }

  unrepeatable(run: SourceRun<T>, write?: NewCall): void {
    // No refetch will correct a remembered answer, so such a run starts over while that is safe.
    const startsOver = run.hasRecalled && !this.#watching.closed && (write || run.hasEmitted);
    if (write) this.#connect(write.plan.client);
    this.#machine.dispatch({ type: 'unrepeatable' });
    if (!startsOver) return;
    if (write) write.start = noop;
    this.reload();
  }

  // What the cache and the sign-in tell.

  #answerChanged(change: AnswerChange): void {
    const { latest, shown } = this.#runs;
    // The end of the run under way looks again.
    if (!latest.running.closed || !shown?.answers.size) return;
    // Its subscriber would respond with the same write again, for ever.
    if (change.origin === 'update' && change.causes.has(this)) return;
    this.signIn.look();
    if (!shown.hasChangedAnswers()) return;
    const type = change.origin === 'update' ? 'updated' : 'shared';
    this.#machine.dispatch({ type, isWhole: shown.isRenewed() }, { change });
  }

  #userChanged(hasUserLeft: boolean): void {
    const { latest } = this.#runs;
    if (!hasUserLeft) {
      // The run's own refresh may be what has signed the user in. Its end will tell.
      if (latest.running.closed) this.#ask('signedIn');
      return;
    }
    const { recovery } = this.output;
    const restartable = latest.unanswered();
    this.#runs.discardShown();
    recovery?.forget();
    if (recovery && this.#watching.closed) this.#runs.abort();
    const event = { type: 'userLeft', canRestart: !!restartable } as const;
    this.#machine.dispatch(event, { reason: NO_CHANGE, restartable });
  }

  #endRun(run: SourceRun<T>, event: ScreenEvent, error?: unknown): void {
    const missedSignIn = this.signIn.afterRun(run.reads);
    this.#machine.dispatch(event, { error });
    if (missedSignIn) this.#ask('signedIn');
    this.#answerChanged({ origin: 'screen', causes: run.reason.causes });
  }

  /** Asks for a refetch that no change has led to. */
  #ask(type: 'wanted' | 'signedIn'): void {
    this.#machine.dispatch({ type }, { reason: NO_CHANGE });
  }

  /** Gives whether the client is one in a browser. On a server, a screen only passes values on. */
  #connect(client: Client): boolean {
    const { waits } = this.#machine;
    if (client.isServer) return false;
    this.signIn.follow(client);
    if (!waits.page) {
      this.#watching.add((waits.page = pageOf(client)).observe(this));
      onAppEnd(client, this.#watching, () => this.#watching.unsubscribe());
    }
    return true;
  }

  #publish(): void {
    const { recovery } = this.output;
    const { kind, isStarting } = this.#runs.latest;
    // A remembered answer may be about to come, with no 'loading' before it.
    if (kind === 'first' && isStarting) return;
    if (recovery && !this.#life.closed)
      this.#emit(() => recovery.publish(), true, this.#machine.causes);
  }

  #emit(show: () => void, isRepeat: boolean, causes: Iterable<unknown>): void {
    this.inZone(() => emitFromScreen({ isRepeat, causes: new Set([this, ...causes]) }, show));
  }
}
