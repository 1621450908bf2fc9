import { noop, Observable, Observer, Subscription } from 'rxjs';
import { CallContext } from '../../chain/call';
import { ChainPlan } from '../../chain/policy';
import { settingsAt } from '../../chain/settings';
import { NewCall } from '../../chain/tracker';
import { Run, subscribeWithin } from '../../platform/zones';
import { IndexedRead, ReadingScreen, readsOf } from '../../reads/client-reads';
import { pathOf } from '../../reads/paths';
import { tagsOf } from '../../reads/tags';
import { isWrite } from '../../request/endpoint';
import { trackCalls } from '../track-calls';

/** A read that the source has made. */
export interface WatchedRead {
  readonly call: CallContext;
  /** Its place in the client's index, once it has a URL. */
  indexed?: IndexedRead;
  /** Sends it again in place of the request under way. Gone once it has ended. */
  restart?: (() => void) | undefined;
}

/** What a run tells the screen that started it. */
export interface RunObserver<T> extends Observer<T> {
  /** A read is about to begin. */
  began(newCall: NewCall): void;
  /** The source has started a write, or has gone on after its last read. */
  unrepeatable(): void;
}

/** One subscription to a screen's source, with the reads that it has made. */
export class SourceRun<T> {
  readonly reads: WatchedRead[] = [];
  /** Closed once the source has ended, or the run is aborted. */
  readonly running = new Subscription();
  /** Keeps the reads in the index. It outlasts `running` for as long as their answers are shown. */
  readonly watching = new Subscription();
  readonly #screen: ReadingScreen;
  readonly #inZone: Run;

  constructor(screen: ReadingScreen, inZone: Run) {
    this.#screen = screen;
    this.#inZone = inZone;
  }

  start(source: Observable<T>, observer: RunObserver<T>): void {
    const { reads, running } = this;
    const tracked = trackCalls(source, {
      began: (newCall) => {
        if (isWriting(newCall)) return observer.unrepeatable();
        observer.began(newCall);
        this.#watch(newCall);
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

  /** Those of the stale reads that can be sent again in place, or nothing if one has ended. */
  restartable(stale: readonly IndexedRead[]): WatchedRead[] | undefined {
    const reads = this.reads.filter((read) => read.restart && stale.includes(read.indexed!));
    return reads.length === stale.length ? reads : undefined;
  }

  #watch(newCall: NewCall): void {
    const { call, plan, start } = newCall;
    const read: WatchedRead = { call, restart: noop };
    this.reads.push(read);
    if (!plan.client.isServer) this.#indexWhenOpened(read, plan);

    newCall.start = (to) => {
      let attempt = Subscription.EMPTY;
      const send = (): void => {
        attempt.unsubscribe();
        to.add((attempt = subscribeWithin(new Observable(start), to, this.#inZone)));
      };
      read.restart = () => {
        call.screen!.skipsCaches = true;
        send();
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
