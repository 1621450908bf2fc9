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
   * and harmless on a value that already has the effect.
   */
  preview<Value>(
    apply: (value: Value, input: Input) => NoInfer<Value>,
  ): MonoTypeOperatorFunction<Value>;
}
