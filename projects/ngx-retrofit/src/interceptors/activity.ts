import { computed, inject, Injectable, Signal, signal, untracked } from '@angular/core';
import { BehaviorSubject, Observable } from 'rxjs';
import { feature, policyDecorator, RetrofitFeature, Scope, Watch } from '../client/policy';
import { ApiDecorator } from '../definition/records';
import * as Stage from '../definition/stages';

@Injectable({ providedIn: 'root' })
class CallCounter {
  readonly count = signal(0);
  readonly busy = new BehaviorSubject(false);

  /** A call may start in a template or a `computed`, where Angular forbids writing a signal. */
  add(step: number): void {
    untracked(() => {
      const wasBusy = this.count() > 0;
      this.count.update((count) => count + step);
      const isBusy = this.count() > 0;
      // Later, since an `async` pipe that has been checked must not change in the same pass.
      if (isBusy !== wasBusy) void Promise.resolve().then(() => this.busy.next(isBusy));
    });
  }
}

/** Tells whether calls are under way, for a progress bar. It counts under `withActivity()`. */
@Injectable({ providedIn: 'root' })
export class ApiActivity {
  /** How many calls are under way, of all clients. */
  readonly pending: Signal<number> = inject(CallCounter).count.asReadonly();
  readonly busy: Signal<boolean> = computed(() => this.pending() > 0);
  /** `busy`, a microtask behind. */
  readonly busy$: Observable<boolean> = inject(CallCounter).busy.asObservable();
}

/** Counts the client's calls in {@link ApiActivity}. */
export function withActivity(): RetrofitFeature {
  return feature(Stage.ACTIVITY, activityWatcher, undefined);
}

/** Leaves the calls of a class or a method out of {@link ApiActivity}. */
export function Background(background = true): ApiDecorator {
  return policyDecorator(Stage.ACTIVITY, activityWatcher, background ? false : undefined);
}

function activityWatcher(_: unknown[], { injector }: Scope): Watch {
  const counter = injector.get(CallCounter);
  return (events) =>
    new Observable((subscriber) => {
      counter.add(1);
      subscriber.add(() => counter.add(-1));
      return events.subscribe(subscriber);
    });
}
