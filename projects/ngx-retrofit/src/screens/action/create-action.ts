import { signal, untracked } from '@angular/core';
import { BehaviorSubject, defer, Observable, Observer, Subject, Subscription } from 'rxjs';
import { NewCall } from '../../chain/tracker';
import { ApiError } from '../../errors/api-error';
import { DefinitionError } from '../../errors/definition-error';
import { toApiError } from '../../errors/to-api-error';
import { notePreviewed } from '../emission';
import { CallResult } from '../operators';
import { trackCalls } from '../track-calls';
import { Action, ActionOptions, ActionState } from './action';
import { PreviewedRun, previewOf } from './preview';

interface ActionRun<Input, T> extends PreviewedRun<Input> {
  readonly resolve: (result: CallResult<T>) => void;
  /** Set once it has started. */
  work?: Subscription;
}

const IDLE = { status: 'idle' } as const;
const LOADING = { status: 'loading' } as const;

/**
 * Runs a write from a button or a form, and keeps its state. It needs no injection context.
 *
 * ```ts
 * readonly save = createAction((user: User) => this.api.update(user.id, user));
 * ```
 */
export function createAction<Input = void, T = unknown>(
  call: (input: Input) => Observable<T> | PromiseLike<T>,
  { overlap = 'ignore' }: ActionOptions = {},
): Action<Input, T> {
  if (
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
    !['ignore', 'queue', 'parallel'].includes(overlap)
  ) {
    throw new DefinitionError("createAction: overlap must be 'ignore', 'queue' or 'parallel'.");
  }
  /** Those under way or queued, the oldest first. */
  const runs = new Set<ActionRun<Input, T>>();
  const changes = new Subject<PreviewedRun<Input>>();
  const states = new BehaviorSubject<ActionState<T>>(IDLE);
  const pending = signal(false);
  const error = signal<ApiError | null>(null);
  const value = signal<T | undefined>(undefined);
  let isStarting = false;

  const show = (state: ActionState<T>): void => {
    pending.set(runs.size > 0);
    if (state !== states.value) states.next(state);
  };

  const end = (run: ActionRun<Input, T>, result: CallResult<T>): void => {
    if (!runs.delete(run)) return;
    run.status = result.ok ? 'succeeded' : 'withdrawn';
    run.resolve(result);
    if (!result.ok) error.set(result.error);
    const failure = error();
    if (failure) show({ status: 'error', error: failure });
    else if (result.ok) show(runs.size ? LOADING : { status: 'success', value: result.value });
    changes.next(run);
    startQueued();
  };

  const start = (run: ActionRun<Input, T>): void => {
    const work = (run.work = new Subscription());
    let result: CallResult<T> | undefined;
    const finish = (): void =>
      untracked(() => end(run, result ?? failureOf(new Error('It gave no value'))));
    const observer: Observer<T> = {
      next(latest) {
        result = { ok: true, value: latest };
        if (!work.closed) untracked(() => value.set(latest));
      },
      error(thrown: unknown) {
        result = failureOf(thrown);
        finish();
      },
      complete: finish,
    };
    const began = (newCall: NewCall): void => {
      if (changes.observed) notePreviewed(newCall.call);
    };
    work.add(
      trackCalls(
        defer(() => call(run.input)),
        { began },
      ).subscribe(observer),
    );
  };

  /** A loop, so that a long queue of calls that answer at once does not deepen the stack. */
  const startQueued = (): void => {
    if (isStarting || overlap === 'parallel') return;
    isStarting = true;
    for (let [first] = runs; first && !first.work; [first] = runs) start(first);
    isStarting = false;
  };

  const begin = (run: ActionRun<Input, T>): void => {
    if (runs.size && overlap === 'ignore') return run.resolve(cancelled());
    runs.add(run);
    error.set(null);
    show(LOADING);
    changes.next(run);
    if (overlap === 'parallel' && runs.has(run)) start(run);
    startQueued();
  };

  const cancel = (): void => {
    const dropped = [...runs];
    runs.clear();
    for (const run of dropped) {
      run.status = 'withdrawn';
      run.work?.unsubscribe();
      run.resolve(cancelled());
    }
    error.set(null);
    value.set(undefined);
    show(IDLE);
    // Any one will do to make the previews look at all of them.
    if (dropped.length) changes.next(dropped[0]);
  };

  return {
    // Untracked, since a run may start in an effect, which must not come to depend on its signals.
    run: (input) =>
      new Promise((resolve) => untracked(() => begin({ input, status: 'pending', resolve }))),
    cancel: () => untracked(cancel),
    pending: pending.asReadonly(),
    error: error.asReadonly(),
    value: value.asReadonly(),
    state$: states.asObservable(),
    preview: (apply) => previewOf(runs, changes, apply),
  };
}

function cancelled(): CallResult<never> {
  return failureOf(new DOMException('Cancelled', 'AbortError'));
}

function failureOf(thrown: unknown): CallResult<never> {
  return { ok: false, error: toApiError(thrown, { message: 'The action failed; see the cause' }) };
}
