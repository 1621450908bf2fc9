import { noop, Observable, Subscription } from 'rxjs';
import { isHidden } from '../../chain/browser-page';
import { AnswerChange } from '../../chain/sharing';
import { unmapped } from '../../errors/to-api-error';
import { Run } from '../../platform/zones';
import { Causes } from '../../reads/causes';
import { noteEvent } from './dev/reasons';
import { warnOfUnrepeatableSource } from './dev/warnings';
import { LONGEST_WAIT, Pacer } from './pacer';
import { joinReasons, NO_CHANGE, RefetchReason } from './refetch-reason';
import { Runs } from './runs';
import { ScreenOutput } from './screen-output';
import { ScreenSignIn } from './screen-sign-in';
import { WatchedRead } from './source-run';
import { Command, ScreenEvent, State, transition } from './transition';
import { Waits } from './waits';

/** What a machine acts on. */
export interface MachineParts<T> {
  readonly source: Observable<T>;
  readonly every: number | undefined;
  readonly output: ScreenOutput<T>;
  readonly runs: Runs<T>;
  readonly signIn: ScreenSignIn;
  /** The machine closes it once the source must not run again. */
  readonly watching: Subscription;
  readonly inZone: Run;
  /** For the inspector, in development builds. */
  readonly screen: object;
  /** Called after each event. */
  changed(): void;
}

/** What an event brings along for its commands. */
export interface EventDetails {
  /** Joins the reasons for the next refetch. */
  readonly reason?: RefetchReason;
  readonly restartable?: readonly WatchedRead[] | undefined;
  readonly change?: AnswerChange;
  readonly error?: unknown;
}

/** Holds a screen's state, hands each event to `transition`, and carries out the commands. */
export class Machine<T> {
  state: State = { name: 'loading' };
  readonly waits = new Waits(() => this.dispatch({ type: 'due', isHidden: isHidden() }));
  readonly pacer = new Pacer();
  /** Of the refetch that is wanted. */
  #reason: RefetchReason | undefined;
  /** Of the latest run that failed. */
  #error: unknown;

  constructor(private readonly parts: MachineParts<T>) {
    parts.watching.add(() => {
      this.state = { name: 'stopped' };
      this.waits.cancel();
    });
  }

  /** The screens whose writes have led to the latest run, or to the refetch that is wanted. */
  get causes(): Causes {
    return joinReasons(this.#reason, this.parts.runs.latest.reason).causes;
  }

  dispatch(event: ScreenEvent, details: EventDetails = {}): void {
    const [state, ...commands] = transition(this.state, event);
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      noteEvent(this.parts.screen, this.state, event);
    if (state.name !== this.state.name) this.waits.cancel();
    this.state = state;
    if (event.type === 'failed') this.#error = details.error;
    if (details.reason && !commands.includes('restart')) this.#addReason(details.reason);
    for (const command of commands) this.#carryOut(command, details);
    this.refetchIfQuiet();
    this.parts.changed();
  }

  /** A microtask later, since the subscriber of a write that has just ended may leave, or write again. */
  refetchIfQuiet(): void {
    if (this.state.name !== 'stale') return;
    void Promise.resolve().then(() => {
      if (this.state.name === 'stale' && this.pacer.admit(this.#reason))
        this.dispatch({ type: 'due' });
    });
  }

  #carryOut(command: Command, { restartable, change }: EventDetails): unknown {
    const { waits } = this;
    const { source, every, output, runs, signIn, watching, inZone } = this.parts;
    const run = runs.latest;
    switch (command) {
      case 'refetch':
        return this.#refetch();
      case 'abort':
        if (!run.running.closed) this.#addReason(run.reason);
        return runs.abort();
      case 'restart':
        return restartable!.forEach((read) => read.restart?.());
      case 'replay':
        return runs.addReplay(change!).start(source);
      case 'withhold':
        return (run.withheld ??= noop);
      case 'discard':
        run.withheld = undefined;
        return (run.isDiscarded = true);
      case 'awaitWrites':
        return waits.forTime(LONGEST_WAIT);
      case 'awaitPoll':
        this.#reason = undefined;
        return waits.forTime(every);
      case 'awaitRetry':
        this.#reason = {
          ...joinReasons(this.#reason, run.reason),
          followsWrite: false,
          isReload: false,
        };
        return waits.forRetry(this.state.failures!, unmapped(this.#error));
      case 'awaitStable':
        return waits.forStableApp();
      case 'awaitSignIn':
        runs.discardShown();
        output.recovery?.forget();
        return waits.for(() => signIn.awaitSignIn());
      case 'showError':
        runs.discardShown();
        return inZone(() => output.showError(this.#error));
      case 'showRefetchError':
        return output.recovery?.showRefetchError(this.#error);
      case 'stop':
        if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfUnrepeatableSource();
        watching.unsubscribe();
        return run.withheld?.();
    }
  }

  #refetch(): void {
    const { source, runs, signIn } = this.parts;
    const run = runs.add('refetch', this.#reason ?? NO_CHANGE);
    this.#reason = undefined;
    this.pacer.wasAnswered = false;
    signIn.beforeRun();
    if (!run.running.closed) run.start(source);
  }

  #addReason(reason: RefetchReason): void {
    this.#reason = joinReasons(this.#reason, reason);
  }
}
