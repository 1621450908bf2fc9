import { type CallState, toState } from 'ngx-retrofit';
import { type Observable, Subject, exhaustMap, startWith, switchMap } from 'rxjs';

export interface Action<Input, Value> {
  state$: Observable<CallState<Value> | null>;
  run(input: Input): void;
  cancel(): void;
}

export interface Load<Value> {
  state$: Observable<CallState<Value>>;
  retry(): void;
}

/**
 * A call that a button or form starts. A second press is ignored while it is under way. The
 * template's `async` pipe holds the subscription, so leaving the page aborts it.
 */
export function action<Value, Input = void>(
  call: (input: Input) => Observable<Value>,
): Action<Input, Value> {
  const runs = new Subject<Input>();
  const cancels = new Subject<void>();
  const states = runs.pipe(exhaustMap((input) => call(input).pipe(toState())));
  return {
    state$: cancels.pipe(
      startWith(undefined),
      switchMap(() => states.pipe(startWith(null))),
    ),
    run: (input) => runs.next(input),
    cancel: () => cancels.next(),
  };
}

/** A call that starts when the template shows it. Calls are cold, so a retry just resubscribes. */
export function load<Value>(call$: Observable<Value>): Load<Value> {
  const retries = new Subject<void>();
  return {
    state$: retries.pipe(
      startWith(undefined),
      switchMap(() => call$.pipe(toState())),
    ),
    retry: () => retries.next(),
  };
}
