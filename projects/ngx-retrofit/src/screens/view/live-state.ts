import { Observable, OperatorFunction } from 'rxjs';
import { checkAtLeast } from '../../chain/dev/option-checks';
import { ApiError } from '../../errors/api-error';
import { LiveStateOptions, View, ViewedScreen } from './view';

/** What `liveState` emits: the states of `toState`, with what a screen needs to recover. */
export type LiveState<T> = {
  /** Asks the server again, also after an error. */
  reload(): void;
} & (
  | { readonly status: 'loading' }
  | {
      readonly status: 'success';
      readonly value: T;
      /** A newer value is on its way. */
      readonly isRefetching: boolean;
      /** The temporary failure of the last refetch, until one succeeds. */
      readonly refetchError: ApiError | undefined;
    }
  | { readonly status: 'error'; readonly error: ApiError }
);

/**
 * `live()` and `toState()` in one, for the `async` pipe. An error is not the end, and under
 * `withCache()` the last answer is shown at once. It never fails or completes.
 *
 * ```ts
 * issue$ = this.api.get(7).pipe(liveState());
 * ```
 */
export function liveState<T>(options: LiveStateOptions<T> = {}): OperatorFunction<T, LiveState<T>> {
  if (typeof ngDevMode === 'undefined' || ngDevMode)
    checkAtLeast(1, 'liveState', { every: options.every });
  return (source) =>
    new Observable((subscriber) => {
      let last: Record<string, unknown> | undefined;
      const reload = (): void => void screen.reload();
      const screen = new ViewedScreen(source, options, (view) => {
        const state = stateOf(view, reload);
        const isSame = Object.entries(state).every(([name, value]) =>
          Object.is(value, last?.[name]),
        );
        if (!isSame) subscriber.next((last = state));
      });
      screen.start(subscriber);
    });
}

function stateOf<T>(
  { shown, error, isRefetching = false, refetchError }: View<T>,
  reload: () => void,
): LiveState<T> {
  if (error) return { status: 'error', error, reload };
  if (!shown) return { status: 'loading', reload };
  return { status: 'success', value: shown.value, isRefetching, refetchError, reload };
}
