import { Observable, Subscriber } from 'rxjs';
import { Events, Send } from '../chain/call';
import { checkAtLeast } from '../chain/dev/option-checks';
import { ChainPlan, Policy, RetrofitFeature } from '../chain/policy';
import { setting } from '../chain/settings';
import { captureZone } from '../chain/tools/callers-zone';

const concurrencyPolicy: Policy<number> = { stage: 'queue', wrap: queueRequests };

/** Lets `limit` of the client's requests be under way at once. The rest wait, first in, first out. */
export function withConcurrency(limit: number): RetrofitFeature {
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkAtLeast(1, 'withConcurrency', { limit });
  return setting(concurrencyPolicy, limit);
}

function queueRequests(next: Send, given: readonly number[], { client }: ChainPlan): Send {
  const queue = client.shared(Queue, () => new Queue(given.at(-1)!));
  return (request, call) => queue.enter(() => next(request, call));
}

/** A link in a list, because taking from the front of a long array is slow. */
interface Waiter {
  /** Gone once the call is unsubscribed. */
  start?: () => void;
  behind?: Waiter;
}

class Queue {
  private first?: Waiter;
  private last?: Waiter;
  private running = 0;
  /** Above zero while starting a request would be too early, or would deepen the stack. */
  private holds = 0;

  constructor(private readonly limit: number) {}

  enter(send: () => Events): Events {
    return new Observable((subscriber) => {
      const inZone = captureZone();
      const waiter: Waiter = { start: () => inZone(() => this.run(send, subscriber)) };
      subscriber.add(() => (waiter.start = undefined));
      if (this.last) this.last.behind = waiter;
      this.first ??= waiter;
      this.last = waiter;
      this.drain();
    });
  }

  private run(send: () => Events, subscriber: Subscriber<unknown>): void {
    this.running++;
    subscriber.add(() => {
      this.running--;
      // Calls are often cancelled together, and the next in line may be about to go too.
      if (!this.holds && this.first) void Promise.resolve().then(() => this.drain());
    });
    // The subscriber hears first, for the same reason: it may cancel what waits.
    const deliver = (action: () => void): void => {
      this.holding(action);
      this.drain();
    };
    try {
      const subscription = send().subscribe({
        next: (event) => deliver(() => subscriber.next(event)),
        error: (error: unknown) => deliver(() => subscriber.error(error)),
        complete: () => deliver(() => subscriber.complete()),
      });
      subscriber.add(subscription);
    } catch (thrown) {
      subscriber.error(thrown);
    }
  }

  private drain(): void {
    if (this.holds) return;
    this.holding(() => {
      while (this.first && this.running < this.limit) {
        const { start, behind } = this.first;
        // A slow call must not keep all that came after it in memory.
        this.first.behind = undefined;
        this.first = behind;
        if (!behind) this.last = undefined;
        start?.();
      }
    });
  }

  private holding(action: () => void): void {
    this.holds++;
    try {
      action();
    } finally {
      this.holds--;
    }
  }
}
