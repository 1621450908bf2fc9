import { DestroyRef } from '@angular/core';
import { concatMap, from, Subscription } from 'rxjs';
import { CallContext, Events } from '../../../chain/call';
import { noteStep } from '../../../chain/dev/steps';
import { ClientListener } from '../../../chain/listener';
import { ApiError } from '../../../errors/api-error';
import { ensure } from '../../../request/ensure';
import { AuthOptions } from '../auth-options';
import { Identity, refusedTokenStatusOf, TokenRecord } from '../identity';
import { Pause, Session } from '../session';
import { decide } from './decide';
import { warnIfNeverStored } from './dev/warnings';
import { RefreshAttempt } from './refresh-attempt';
import { Refusal } from './refusal';
import { Tabs, tabsOf } from './tabs';
import { TokenAcceptance } from './token-acceptance';
import { linkTabsRefreshes } from './token-links';

/** Carries out what `decide` says: a client's one refresh at a time, and the replays after it. */
export class Refresher implements ClientListener {
  private readonly tabs: Tabs | undefined;
  private readonly acceptances = new WeakMap<TokenRecord, TokenAcceptance>();
  private attempt?: RefreshAttempt;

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
    call.refresh = this.attempt?.roleOfNewCall(call);
  }

  /** Sends an attempt, and notes whether the server accepts its token. */
  watch(send: () => Events, identity: Identity, call: CallContext): Events {
    return this.acceptanceOf(identity).watch(send, call);
  }

  /** Finds out whether other tabs' refreshes made the one token from the other, where it can. */
  trace(earlier: Identity, now: Identity): Promise<void> | undefined {
    if (!earlier.token || !now.token || this.attempt) return undefined;
    return this.tabs?.afterRefresh().then((spent) => void linkTabsRefreshes(spent, earlier, now));
  }

  /** Gives what the call goes on with, or throws. */
  recover(refusal: Refusal): Events {
    const { session } = this;
    const { call, sentAs, replays, error } = refusal;
    return session.identify((now) => {
      const acceptance = this.acceptanceOf(sentAs);
      const step = decide({
        session: session.stateFor(call),
        token: refusedTokenStatusOf(sentAs, now, call),
        acceptance: acceptance.status,
        replays,
        isOwnCall: !!call.refresh?.isOwn,
      });
      switch (step) {
        case 'refresh':
          this.refresh(now, refusal);
          return refusal.replay(now);
        case 'replay':
          return refusal.replay(now);
        case 'doubt':
          return from(this.pause ?? this.doubt(acceptance)).pipe(
            concatMap(() => this.recover(refusal)),
          );
        case 'end':
          if (typeof ngDevMode === 'undefined' || ngDevMode) warnIfNeverStored(now.record);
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
      work.add(() => (this.attempt = undefined));
      this.attempt = new RefreshAttempt({ session, options, tabs, stale, refusal, work });
      this.attempt.run((outcome) => {
        if (outcome.name === 'renewed')
          this.acceptances.set(outcome.record, new TokenAcceptance(options));
        resume('failure' in outcome ? outcome.failure : undefined);
        if (outcome.name === 'refused') session.end(outcome.failure);
      });
    });
  }

  private doubt(acceptance: TokenAcceptance): Promise<unknown> {
    return this.hold('doubting', (work, resume) => {
      void acceptance.awaitAnswers(work).then(() => resume());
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

  private acceptanceOf({ record, token }: Identity): TokenAcceptance {
    const { tabs } = this;
    return ensure(this.acceptances, record, () => {
      const askTabs = token && tabs ? async () => (await tabs.spent()).mentions(token) : undefined;
      return new TokenAcceptance(this.options, askTabs);
    });
  }
}
