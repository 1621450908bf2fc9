import { noop, Observable, Observer, Subscription } from 'rxjs';
import { CallContext } from '../../chain/call';
import { Client } from '../../chain/client';
import { ChainPlan } from '../../chain/policy';
import { relay } from '../../chain/relay';
import { settingsAt } from '../../chain/settings';
import { NewCall } from '../../chain/tracker';
import { Run, subscribeWithin } from '../../platform/zones';
import { IndexedRead, ReadingScreen, readsOf } from '../../reads/client-reads';
import { pathOf } from '../../reads/paths';
import { tagsOf } from '../../reads/tags';
import { isWrite } from '../../request/endpoint';
import { trackCalls } from '../track-calls';
import { RefetchReason } from './refetch-reason';

/** A read that the source has made. */
export interface WatchedRead {
  readonly call: CallContext;
  readonly client: Client;
  /** Whether the source has had a value from it. */
  hasAnswered?: boolean;
  /** Its place in the client's index, once it has a URL. */
  indexed?: IndexedRead;
  /** Sends it again in place of the request under way. Gone once it has ended. */
  restart?: (() => void) | undefined;
}

/** What a run tells the screen that started it. */
export interface RunObserver<T> extends Observer<T> {
  /** A read is about to begin. */
  began(newCall: NewCall, read: WatchedRead): void;
  /** A read gives the source a value, which the app's operators have not touched yet. */
  answered(read: WatchedRead, value: unknown): void;
  /** The source has started a write, or has gone on after its last read. */
  unrepeatable(write?: NewCall): void;
}

/** One subscription to a screen's source, with the reads that it has made. */
export class SourceRun<T> {
  readonly reads: WatchedRead[] = [];
  /** Closed once the source has ended, or the run is aborted. */
  readonly running = new Subscription();
  /** Keeps the reads in the index. It outlasts `running` for as long as their answers are shown. */
  readonly watching = new Subscription();
  /** Set while its values are withheld. It shows the last one, in case no newer one can come. */
  withheld?: (() => void) | undefined;
  /** Its values were read for a user who has left. */
  isDiscarded = false;
  readonly #screen: ReadingScreen;
  readonly #inZone: Run;

  constructor(
    screen: ReadingScreen,
    inZone: Run,
    readonly reason: RefetchReason,
  ) {
    this.#screen = screen;
    this.#inZone = inZone;
  }

  start(source: Observable<T>, observer: RunObserver<T>): void {
    const { reads, running } = this;
    const tracked = trackCalls(source, {
      began: (newCall) => {
        if (isWriting(newCall)) return observer.unrepeatable(newCall);
        this.watch(newCall, observer);
      },
      rested: () => {
        const isUnfinished = !running.closed && reads.length && !reads.some((read) => read.restart);
        if (isUnfinished) observer.unrepeatable();
      },
    });
    const end = (tell: () => void): void => {
      if (running.closed) return;
      running.unsubscribe();
      tell();
    };
    this.#inZone(() =>
      running.add(
        tracked.subscribe({
          next: (value) => running.closed || observer.next(value),
          error: (error: unknown) => end(() => observer.error(error)),
          complete: () => end(() => observer.complete()),
        }),
      ),
    );
  }

  /** The stale reads, if each is still under way and so can be sent again in place. */
  restartable(stale: readonly IndexedRead[]): WatchedRead[] | undefined {
    const reads = this.reads.filter((read) => read.restart && stale.includes(read.indexed!));
    return reads.length === stale.length ? reads : undefined;
  }

  /** All of its reads, if the source has had nothing from any of them yet. */
  unanswered(): WatchedRead[] | undefined {
    return this.reads.every((read) => read.restart && !read.hasAnswered) ? this.reads : undefined;
  }

  watch(newCall: NewCall, observer: Pick<RunObserver<T>, 'began' | 'answered'>): void {
    const { call, plan, start } = newCall;
    const read: WatchedRead = { call, client: plan.client, restart: noop };
    observer.began(newCall, read);
    this.reads.push(read);
    if (!plan.client.isServer) this.#indexWhenOpened(read, plan);

    newCall.start = (to) => {
      const values = relay(() => new Observable(start), {
        next(value, onward) {
          read.hasAnswered = true;
          observer.answered(read, value);
          onward.next(value);
        },
      });
      let attempt: Subscription | undefined;
      const send = (): void => {
        attempt?.unsubscribe();
        to.add((attempt = subscribeWithin(values, to, this.#inZone)));
      };
      read.restart = () => {
        call.screen!.skipsCaches = true;
        // One that is only now beginning reads the token and the server's state after the change.
        if (attempt) send();
      };
      to.add(() => (read.restart = undefined));
      send();
    };
  }

  /** By its URL as the method wrote it, whatever an interceptor makes of that. */
  #indexWhenOpened(read: WatchedRead, plan: ChainPlan): void {
    const { client } = plan;
    const { call } = read;
    const { open } = call;
    let remove = noop;
    call.open = () => {
      const request = open(call);
      const tags = [...tagsOf(plan), ...(call.screen!.tags ?? [])];
      remove();
      read.indexed = { path: pathOf(request.url, client.injector), tags, screen: this.#screen };
      this.watching.add((remove = readsOf(client).index.add(read.indexed)));
      return request;
    };
  }
}

/** A read that declares `@Invalidates` would invalidate itself. */
function isWriting({ call, plan, outline }: NewCall): boolean {
  return isWrite(outline, call) || settingsAt('writes', plan.methodSettings).length > 0;
}
