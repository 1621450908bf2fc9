import { untracked } from '@angular/core';
import { MonoTypeOperatorFunction, Observable, Observer, Subject, Subscription } from 'rxjs';
import { reuseUnchanged } from '../../data/structural-sharing';
import { ApiError } from '../../errors/api-error';
import { LiveOptions } from '../engine/live-options';
import { Screen } from '../engine/screen';
import { Recovery, ScreenOutput } from '../engine/screen-output';
import { SourceRun } from '../engine/source-run';
import { State } from '../engine/transition';
import { asApiError } from '../operators';

/** Options of `liveState` and `liveResource`. */
export interface LiveStateOptions<T> extends LiveOptions {
  /** Optimistic updates: the operators that `action.preview()` gives, applied in this order. */
  previews?: readonly MonoTypeOperatorFunction<T>[];
}

/** All that a screen shows at one moment. */
export interface View<T> {
  readonly status: 'idle' | 'loading' | 'reloading' | 'resolved' | 'error';
  /** In a box, since `undefined` is a value too. */
  readonly shown?: Shown<T> | undefined;
  readonly error?: ApiError | undefined;
  readonly isRefetching?: boolean;
  readonly refetchError?: ApiError | undefined;
}

export interface Shown<T> {
  readonly value: T;
  /** Whether the user that it was read for is still signed in. It follows `user()`'s signals. */
  isForCurrentUser(): boolean;
}

/** A screen that outlives its errors, and gives a `View` whenever something may have changed. */
export class ViewedScreen<T> implements ScreenOutput<T>, Recovery {
  readonly recovery = this;
  readonly #screen: Screen<T>;
  /** The source's latest value, before the previews. */
  #read: { readonly value: T } | undefined;
  /** While `#read` is absent, this is the value of the arguments before, if that is to be kept. */
  #shown: Shown<T> | undefined;
  #error: ApiError | undefined;
  #refetchError: ApiError | undefined;
  #isReloading = false;
  #previewed: { readonly values: Subject<T>; readonly subscription: Subscription } | undefined;
  #view: View<T> | undefined;
  #owner = Subscription.EMPTY;

  constructor(
    source: Observable<T>,
    private readonly options: LiveStateOptions<T>,
    private readonly onView: (view: View<T>) => void,
  ) {
    this.#screen = new Screen(source, options, this);
  }

  /** For new arguments of one resource. `kept` is shown until their first value has come. */
  continueFrom(earlier: ViewedScreen<T>, kept: Shown<T> | undefined): void {
    this.#screen.signIn.continueFrom(earlier.#screen.signIn);
    this.#shown = kept;
  }

  get hasValue(): boolean {
    return !!this.#read;
  }

  /** It runs until `owner` is closed. */
  start(owner: Subscription): void {
    this.#owner = owner;
    owner.add(() => this.#previewed?.subscription.unsubscribe());
    this.#screen.start(owner);
  }

  /** As a resource's: it does nothing, and gives `false`, while a value is being waited for. */
  reload(): boolean {
    const status = this.#view?.status;
    const isResting = this.#owner.closed || this.#screen.state.name === 'signedOut';
    if (status === 'loading' || status === 'reloading' || isResting) return false;
    this.#isReloading = true;
    this.#error = undefined;
    untracked(() => this.#screen.reload());
    return true;
  }

  showValue(given: T, { replay }: SourceRun<T>): void {
    const value = reuseUnchanged(this.#read?.value, given);
    this.#read = { value };
    this.#error = undefined;
    // A part of the screen's data has changed, which says nothing of the read that failed.
    if (!replay || replay.isWhole) this.#endReload(undefined);
    (this.#previewed ?? this.#startPreviews()).values.next(value);
  }

  showError(error: unknown): void {
    this.forget();
    this.#error = asApiError(error);
  }

  showRefetchError(error: unknown): void {
    this.#endReload(asApiError(error));
  }

  /** A preview holds its last value, so it goes too. */
  forget(): void {
    this.#previewed?.subscription.unsubscribe();
    this.#read = this.#shown = this.#error = this.#previewed = undefined;
    this.#endReload(undefined);
  }

  publish(): void {
    const { state, latestRun } = this.#screen;
    const isAtRest = hasNothingComing(state, latestRun);
    this.#isReloading &&= !isAtRest;
    if (isAtRest && !this.#read) this.#shown = undefined;
    const view: View<T> = {
      status: this.#status(isAtRest),
      shown: this.#shown,
      error: this.#error,
      isRefetching: this.hasValue && (this.#isReloading || isRefetching(state, latestRun)),
      refetchError: this.#refetchError,
    };
    this.onView((this.#view = view));
  }

  #status(isAtRest: boolean): View<T>['status'] {
    if (this.#error) return 'error';
    if (this.#isReloading) return 'reloading';
    if (this.#read) return 'resolved';
    return isAtRest ? 'idle' : 'loading';
  }

  #endReload(refetchError: ApiError | undefined): void {
    this.#isReloading = false;
    this.#refetchError = refetchError;
  }

  #startPreviews(): { readonly values: Subject<T> } {
    const values = new Subject<T>();
    const subscription = new Subscription();
    const { previews = [] } = this.options;
    this.#previewed = { values, subscription };
    const observer: Partial<Observer<T>> = {
      next: (previewed) => {
        // A preview makes new objects each time that it is applied.
        const value = previews.length ? reuseUnchanged(this.#shown?.value, previewed) : previewed;
        this.#shown = { value, isForCurrentUser: this.#screen.signIn.rememberUsers() };
        this.publish();
      },
      error: (error: unknown) => {
        this.showError(error);
        this.publish();
      },
    };
    subscription.add(
      previews.reduce<Observable<T>>((all, preview) => preview(all), values).subscribe(observer),
    );
    return { values };
  }
}

/** Whether the value that is shown is about to be replaced. */
function isRefetching<T>(state: State, run: SourceRun<T>): boolean {
  if (state.name === 'stale' || state.name === 'leaving') return true;
  return (
    (state.name === 'refetching' && !run.hasEmitted) || ('isStale' in state && !!state.isStale)
  );
}

function hasNothingComing<T>({ name }: State, run: SourceRun<T>): boolean {
  return name === 'stopped' ? run.running.closed : name === 'idle' || name === 'signedOut';
}
