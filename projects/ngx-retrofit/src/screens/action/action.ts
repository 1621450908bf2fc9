import { Signal } from '@angular/core';
import { MonoTypeOperatorFunction, Observable } from 'rxjs';
import { ApiError } from '../../errors/api-error';
import { CallResult, CallState } from '../operators';

/** What an action's `state$` emits. */
export type ActionState<T> = { readonly status: 'idle' } | CallState<T>;

/** How an action behaves. */
export interface ActionOptions {
  /** What a run does while another is under way: nothing (the default), wait its turn, or start. */
  overlap?: 'ignore' | 'queue' | 'parallel';
  /** `'wait'` holds a run while the browser is offline, and sends it when that is online again. */
  offline?: 'wait';
}

/** How an action behaves that keeps its runs apart, as for the rows of a table. */
export interface KeyedActionOptions<Input, Key> extends ActionOptions {
  /** `overlap` holds among the runs with one key. Different keys run side by side. */
  key: (input: Input) => Key;
}

/** A write that a button or a form runs. */
export interface Action<Input, T> {
  /** Starts at once, and goes on if the component is destroyed. The Promise never rejects. */
  run(input: Input): Promise<CallResult<T>>;
  readonly pending: Signal<boolean>;
  /** A new run clears it. */
  readonly error: Signal<ApiError | null>;
  /** Follows each value of the call, so progress shows. */
  readonly value: Signal<T | undefined>;
  /** Replays the latest state. */
  readonly state$: Observable<ActionState<T>>;
  /** Aborts what is under way or queued, and returns to idle. */
  cancel(): void;
  /**
   * An operator that shows each run's effect before the server has answered. `apply` must be pure,
   * and harmless on a value that already has the effect. If it declares a third parameter, it is
   * applied again when the run succeeds, with the run's value there.
   */
  preview<Value>(
    apply: (value: Value, input: Input, result?: T) => NoInfer<Value>,
  ): MonoTypeOperatorFunction<Value>;
}

/** An action with a `key`. Its other members tell of all of its runs together. */
export interface KeyedAction<Input, T, Key> extends Action<Input, T> {
  /** The state of that key's runs. A template that reads it is drawn again only for that key. */
  stateOf(key: Key): ActionState<T>;
}
