import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { DefinitionError } from '../../errors/definition-error';
import { Action, ActionOptions, KeyedAction, KeyedActionOptions } from './action';
import { ActionRunner } from './action-runner';
import { previewOf } from './preview';

/**
 * Runs a write from a button or a form, and keeps its state. It needs no injection context.
 *
 * ```ts
 * readonly save = createAction((user: User) => this.api.update(user.id, user));
 * ```
 */
export function createAction<Input = void, T = unknown, Key = unknown>(
  call: (input: Input) => Observable<T> | PromiseLike<T>,
  options: KeyedActionOptions<Input, Key>,
): KeyedAction<Input, T, Key>;
export function createAction<Input = void, T = unknown>(
  call: (input: Input) => Observable<T> | PromiseLike<T>,
  options?: ActionOptions,
): Action<Input, T>;
export function createAction<Input, T>(
  call: (input: Input) => Observable<T> | PromiseLike<T>,
  options: Partial<KeyedActionOptions<Input, unknown>> = {},
): KeyedAction<Input, T, unknown> {
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkOptions(options);
  const runner = new ActionRunner(call, options);
  return {
    // Untracked, since a run may start in an effect, which must not come to depend on its signals.
    run: (input) => new Promise((resolve) => untracked(() => runner.begin(input, resolve))),
    cancel: () => untracked(() => runner.cancel()),
    pending: runner.pending.asReadonly(),
    error: runner.error.asReadonly(),
    value: runner.value.asReadonly(),
    state$: runner.states.asObservable(),
    stateOf(key) {
      if ((typeof ngDevMode === 'undefined' || ngDevMode) && !options.key) {
        throw new DefinitionError('createAction: stateOf() needs the option key.');
      }
      return runner.groupOf(key).state();
    },
    preview: (apply) => previewOf(runner.runs, runner.changes, apply),
  };
}

function checkOptions({ overlap = 'ignore', offline = 'wait' }: ActionOptions): void {
  if (!['ignore', 'queue', 'parallel'].includes(overlap)) {
    throw new DefinitionError("createAction: overlap must be 'ignore', 'queue' or 'parallel'.");
  }
  if (offline !== 'wait')
    throw new DefinitionError("createAction: offline must be 'wait', or left out.");
}
