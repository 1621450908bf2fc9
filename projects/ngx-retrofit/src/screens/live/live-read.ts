import { NgZone } from '@angular/core';
import { noop, Observable, Observer, Subscriber, Subscription } from 'rxjs';
import { CallContext } from '../../chain/call';
import { Client } from '../../chain/client';
import { Change, ClientListener } from '../../chain/listener';
import { settingsAt } from '../../chain/settings';
import { onAppEnd } from '../../chain/tools/app-end';
import { captureZone, subscribeWithin } from '../../chain/tools/callers-zone';
import { outdatedBy, pathOf } from '../../chain/tools/outdating';
import { NewCall, trackedBy } from '../../chain/tracker';
import { isPassing } from '../../errors/classify';
import { unmapped } from '../../errors/to-api-error';
import { isWrite } from '../../request/endpoint';
import { Rereads } from '../rereads';
import { trackCalls } from '../track-calls';
import { Causes, causesOf, causing } from './causes';
import { warnOfMisplacedLive } from './dev/misplaced-live';
import { explainRead, holdingOf, noteReason, reasonOf } from './dev/reasons';
import { LiveOptions } from './live-options';
import { createSchedule, Schedule } from './schedule';

/** A read that the source has made. */
interface WatchedRead {
  readonly call: CallContext;
  /** Sends it again in place of the request under way. Gone once it has ended. */
  restart?: () => void;
}

/** One subscription to `live()`: it runs the source, and watches what that reads. */
export class LiveRead<T> {
  readonly #inZone = captureZone();
  readonly #rereads = new Rereads();
  /** Closed once the source must never run again. */
  readonly #watching = new Subscription();
  readonly #clients = new Set<Client>();
  #schedule?: Schedule;
  /** Those of the latest run, and of the last that completed: a run may fail before it reads all. */
  #reads: WatchedRead[] = [];
  #completedReads: WatchedRead[] = [];
  #run = Subscription.EMPTY;
  #runs = 0;
  #mayRestart = true;
  /** Set from when it is outdated until it runs again. */
  #causes?: Causes;
  #last?: { value: T };
  /** A value that came after it was outdated. It is shown only if no newer one can come. */
  #withheld?: () => void;
  #isEmitting = false;
  readonly #source: Observable<T>;
  readonly #to: Subscriber<T>;
  readonly #options: LiveOptions;

  constructor(source: Observable<T>, to: Subscriber<T>, options: LiveOptions) {
    this.#source = source;
    this.#to = to;
    this.#options = options;
    to.add(this.#watching);
    to.add(() => this.#run.unsubscribe());
  }

  read(): void {
    const run = (this.#run = new Subscription());
    const causes = new Set([this, ...(this.#causes ?? [])]);
    const own: WatchedRead[] = (this.#reads = []);
    this.#causes = this.#withheld = undefined;
    this.#runs++;

    const tracked = trackCalls(this.#source, {
      began: (newCall) => (isWriting(newCall) ? this.#giveUp() : own.push(this.#watch(newCall))),
      ended: ({ call }) => own.forEach((read) => read.call === call && (read.restart = undefined)),
      rested: () => {
        const isUnfinished = !run.closed && own.length && !own.some((read) => read.restart);
        if (isUnfinished) this.#giveUp();
      },
    });
    const observer: Observer<T> = {
      next: (value) => {
        // With no read, the source has only replayed what it had, as `shareReplay` does.
        const isReplay = !own.length && this.#runs > 1 && value === this.#last?.value;
        if (run.closed || isReplay) return;
        if (this.#causes && this.#last && !this.#watching.closed)
          this.#withheld = () => this.#emit(value, causes);
        else this.#emit(value, causes);
      },
      error: (error: unknown) => {
        if (run.closed) return;
        if (!this.#last || this.#watching.closed || !isPassing(unmapped(error)))
          return this.#inZone(() => this.#to.error(error));
        if (this.#runs === 1) this.#completedReads = own;
        this.#endRun(run, false);
      },
      complete: () => {
        if (own.length && !run.closed) this.#completedReads = own;
        if ((typeof ngDevMode === 'undefined' || ngDevMode) && !own.length && this.#runs > 1) {
          warnOfMisplacedLive('made no call when it was subscribed to again');
        }
        this.#endRun(run, true);
      },
    };
    this.#inZone(() => run.add(tracked.subscribe(observer)));
  }

  #expectsWrite(): boolean {
    return [...this.#clients].some((client) =>
      [...client.writes].some((write) => this.#readsOutdatedBy(write, client).length),
    );
  }

  #emit(value: T, causes: Causes): void {
    this.#last = { value };
    this.#isEmitting = true;
    this.#inZone(() => causing(causes, () => this.#to.next(value)));
    this.#isEmitting = false;
  }

  #endRun(run: Subscription, wasAnswered: boolean): void {
    if (run.closed) return;
    run.unsubscribe();
    this.#schedule?.ended(wasAnswered);
  }

  #watch(newCall: NewCall): WatchedRead {
    const { call, plan, start } = newCall;
    const read: WatchedRead = { call, restart: noop };
    call.tags = this.#options.tags;
    call.isBackground = this.#runs > 1 && !!this.#last;
    this.#rereads.prepare(newCall, this.#runs > 1);
    newCall.start = (to) => {
      let running = Subscription.EMPTY;
      const send = (): void => {
        if (typeof ngDevMode === 'undefined' || ngDevMode) {
          explainRead(this.#watching, plan.client, call);
        }
        running.unsubscribe();
        to.add((running = subscribeWithin(new Observable(start), to, this.#inZone)));
      };
      read.restart = () => {
        call.isReread = true;
        send();
      };
      send();
    };
    this.#listenTo(plan.client);
    return read;
  }

  #listenTo(client: Client): void {
    const watching = this.#watching;
    if (client.isServer || this.#clients.has(client)) return;
    this.#clients.add(client);
    const listener: ClientListener = {
      outdated: (change) => this.#outdate(change, client),
      writeEnded: () => this.#schedule!.check(),
    };
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const outdate = (): void => this.#outdate({ baseUrl: '' }, client);
      listener.holdings = () => [holdingOf(watching, this.#reads, outdate)];
    }
    client.listeners.add(listener);
    watching.add(() => client.listeners.delete(listener));
    onAppEnd(client, watching, () => watching.unsubscribe());
    this.#schedule ??= createSchedule(
      () => this.read(),
      () => this.#expectsWrite(),
      this.#options,
      client.injector.get(NgZone),
      watching,
    );
  }

  #readsOutdatedBy(change: Change, client: Client): WatchedRead[] {
    if (change.isEcho || causesOf(change).has(this)) return [];
    const { injector } = client;
    // As the method wrote it, like the reads' URLs, whatever an interceptor has made of it.
    const isOld = outdatedBy({ ...change, url: change.call?.place.url ?? change.url }, injector);
    return [...this.#reads, ...this.#completedReads].filter(({ call }) =>
      isOld({ path: pathOf(call.place.url, injector), tags: call.tags ?? [] }),
    );
  }

  #outdate(change: Change, client: Client): void {
    const old = this.#readsOutdatedBy(change, client);
    if (!old.length || (this.#isEmitting && !change.call)) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      noteReason(this.#watching, reasonOf(change));
    }

    // Until the source has completed once, running it again might repeat what it does besides.
    if (this.#runs === 1 && this.#mayRestart && old.every((read) => read.restart)) {
      this.#mayRestart = false;
      return trackedBy(undefined, () => old.forEach((read) => read.restart!()));
    }
    this.#causes = new Set([...(this.#causes ?? []), ...causesOf(change)]);
    this.#schedule!.want();
    if (this.#runs > 1) this.#endRun(this.#run, false);
  }

  #giveUp(): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (!this.#watching.closed)
        warnOfMisplacedLive('has started a write, or has not completed with its last read');
    }
    this.#watching.unsubscribe();
    const withheld = this.#withheld;
    this.#withheld = undefined;
    withheld?.();
  }
}

/** A read that declares `@Invalidates` would outdate itself. */
function isWriting({ call, plan, outline }: NewCall): boolean {
  return isWrite(outline, call) || settingsAt('writes', plan.methodSettings).length > 0;
}
