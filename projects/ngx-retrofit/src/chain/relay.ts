// `defer`, `filter`, `map` and `catchError` in one operator. Each RxJS operator costs about a tenth of a
// whole call, so the stages that most calls pass through use this in their place.
import { Observable, Subscriber } from 'rxjs';

/** What a relay does to what passes. Either function may throw, which fails the result. */
export interface Handlers<In, Out> {
  /** Passes on what it likes. By default, each value as it is. */
  next?(value: In, to: Subscriber<Out>): void;
  /** Gives what to go on with, as for `catchError`. */
  error?(error: unknown): Observable<Out>;
}

/** Calls `source` for each subscriber. What it throws counts as its error. */
export function relay<In, Out = In>(
  source: () => Observable<In>,
  handlers: Handlers<In, Out>,
): Observable<Out> {
  return new Observable((to) => relayTo(to, source, handlers));
}

/** `relay`, for a subscriber that is already there. */
export function relayTo<In, Out>(
  to: Subscriber<Out>,
  source: () => Observable<In>,
  handlers: Handlers<In, Out>,
): void {
  const subscriber = new Relay(to, handlers);
  try {
    source().subscribe(subscriber);
  } catch (thrown) {
    subscriber.error(thrown);
  }
}

/**
 * A subclass, as RxJS 7's own operators are. A plain observer would not tell a synchronous source
 * that its subscriber has left.
 */
class Relay<In, Out> extends Subscriber<In> {
  constructor(
    private readonly to: Subscriber<Out>,
    private readonly handlers: Handlers<In, Out>,
  ) {
    super();
    this.destination = to;
    // Not as a child of `to`: RxJS would have each take itself off the other's list at the end.
    to.add(() => this.unsubscribe());
  }

  protected override _next(value: In): void {
    try {
      if (this.handlers.next) this.handlers.next(value, this.to);
      else super._next(value);
    } catch (thrown) {
      this.to.error(thrown);
    }
  }

  protected override _error(error: unknown): void {
    if (!this.handlers.error) return super._error(error);
    try {
      const replacement = this.handlers.error(error);
      this.unsubscribe();
      replacement.subscribe(this.to);
    } catch (thrown) {
      this.to.error(thrown);
    }
  }
}
