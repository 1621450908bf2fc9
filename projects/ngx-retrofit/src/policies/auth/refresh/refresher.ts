import { DestroyRef } from '@angular/core';
import { concatMap, from, Subscription } from 'rxjs';
import { CallContext, Events } from '../../../chain/call';
import { noteStep } from '../../../chain/dev/steps';
import { ClientListener } from '../../../chain/listener';
import { ApiError } from '../../../errors/api-error';
import { ensure } from '../../../request/ensure';
import { AuthOptions } from '../auth-options';
import { Grant, Identity, standingOf } from '../identity';
import { Pause, Session } from '../session';
import { decide } from './decide';
import { warnIfNeverStored } from './dev/warnings';
import { Refusal } from './refusal';
import { Renewal } from './renewal';
import { followMarks } from './succession';
import { Tabs, tabsOf } from './tabs';
import { Trial } from './trial';

/** Carries out what `decide` says: a client's one refresh at a time, and the replays after it. */
export class Refresher implements ClientListener {
  private readonly tabs: Tabs | undefined;
  private readonly trials = new WeakMap<Grant, Trial>();
  private readonly ownCalls = new WeakSet<CallContext>();
  private renewal?: Renewal;

  constructor(
    private readonly session: Session,
    private readonly options: AuthOptions,
  ) {
    this.tabs = tabsOf(session.client);
    session.client.listeners.add(this);
  }

  get pause(): Pause | undefined {
    const { state } = this.session;
    return 'over' in state ? state.over : undefined;
  }

  callBegan(call: CallContext): void {
    const role = this.renewal?.roleOfNewCall(call);
    if (role) call.isUrgent = true;
    if (role !== 'own') return;
    this.ownCalls.add(call);
    call.isReread = true;
  }

  /** Whether `refresh()` itself made the call, which must then not wait for it. */
  owns(call: CallContext): boolean {
    return this.ownCalls.has(call);
  }

  /** Sends an attempt, and notes whether the server accepts its token. */
  watch(send: () => Events, identity: Identity, call: CallContext): Events {
    const former = identity.user !== null && identity.grant.formerTokens;
    call.forerunners = former
      ? (request) => former.map((token) => this.session.attachToken(request, token))
      : undefined;
    return this.trialOf(identity).watch(send, call);
  }

  /** Finds out whether other tabs' refreshes made the one token from the other, where it can. */
  trace(earlier: Identity, now: Identity): Promise<void> | undefined {
    if (!earlier.token || !now.token || this.renewal) return undefined;
    return this.tabs?.afterRefresh().then((spent) => void followMarks(spent, earlier, now));
  }

  /** Gives what the call goes on with, or throws. */
  recover(refusal: Refusal): Events {
    const { session } = this;
    const { call, sentAs, replays, error } = refusal;
    return session.identify((now) => {
      const trial = this.trialOf(sentAs);
      const step = decide({
        session: session.stateFor(call),
        token: standingOf(sentAs, now),
        verdict: trial.verdict,
        replays,
        isOwnCall: this.owns(call),
      });
      switch (step) {
        case 'refresh':
          this.refresh(now, refusal);
          return refusal.replay(now);
        case 'replay':
          return refusal.replay(now);
        case 'doubt':
          return from(this.pause ?? this.doubt(trial)).pipe(concatMap(() => this.recover(refusal)));
        case 'end':
          if (typeof ngDevMode === 'undefined' || ngDevMode) warnIfNeverStored(now.grant);
          session.end(error);
          throw error;
        case 'fail':
          throw error;
      }
    });
  }

  private refresh(stale: Identity, refusal: Refusal): void {
    const { session, options, tabs } = this;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      noteStep(session.client, refusal.call, 'Finds the token expired, and starts a refresh');
    }
    session.client.tell((listener) => listener.refreshBegan?.());
    // With no user to go by, the next token may be anyone's.
    if (stale.user === null) session.client.tell((listener) => listener.signInChanged?.());

    void this.hold('refreshing', (work, resume) => {
      work.add(() => (this.renewal = undefined));
      this.renewal = new Renewal({ session, options, tabs, stale, refusal, work });
      this.renewal.run((outcome) => {
        if (outcome.name === 'renewed') this.trials.set(outcome.grant, new Trial(options));
        resume('failure' in outcome ? outcome.failure : undefined);
        if (outcome.name === 'refused') session.end(outcome.failure);
      });
    });
  }

  private doubt(trial: Trial): Promise<unknown> {
    return this.hold('doubting', (work, resume) => {
      void trial.hear(work).then(() => resume());
    });
  }

  /** Makes calls wait until `resume` is called. No subscriber owns the work, so none can cancel it. */
  private hold(
    name: 'refreshing' | 'doubting',
    begin: (work: Subscription, resume: (failure?: ApiError) => void) => void,
  ): Promise<unknown> {
    const { session } = this;
    const before = session.state;
    const work = new Subscription();
    work.add(session.client.injector.get(DestroyRef).onDestroy(() => work.unsubscribe()));
    const over = new Promise<ApiError | undefined>((resolve) =>
      begin(work, (failure) => {
        work.unsubscribe();
        session.state = before;
        resolve(failure);
      }),
    );
    session.state = { name, over };
    return over;
  }

  private trialOf({ grant, token }: Identity): Trial {
    const { tabs } = this;
    return ensure(this.trials, grant, () => {
      const askTabs = token && tabs ? async () => (await tabs.spent()).mentions(token) : undefined;
      return new Trial(this.options, askTabs);
    });
  }
}
