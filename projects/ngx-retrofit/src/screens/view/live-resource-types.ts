import { Injector, Resource, Signal } from '@angular/core';
import { ApiError } from '../../errors/api-error';
import { LiveStateOptions } from './view';

/** Options of `liveResource`. */
export interface LiveResourceOptions<T> extends LiveStateOptions<T> {
  /** What `value()` gives while there is none. */
  defaultValue?: NoInfer<T>;
  /** Keeps the old value, under the status `'loading'`, until the first for new arguments has come. */
  keepPrevious?: boolean;
  /** Names its signals in Angular DevTools. */
  debugName?: string;
  /** Needed outside an injection context. */
  injector?: Injector;
}

/** As Angular's `ResourceSnapshot`, which 21.0 does not have. */
export type LiveSnapshot<T> =
  | { readonly status: 'idle'; readonly value: T }
  | { readonly status: 'loading' | 'reloading'; readonly value: T }
  | { readonly status: 'resolved' | 'local'; readonly value: T }
  | { readonly status: 'error'; readonly error: ApiError };

/** A resource that follows writes. `Empty` is what `value()` gives before there is a value. */
export interface LiveResource<T, Empty = undefined> extends Resource<T | Empty> {
  readonly error: Signal<ApiError | undefined>;
  readonly snapshot: Signal<LiveSnapshot<T | Empty>>;
  /** A newer value is on its way. In the background, the status stays `'resolved'`. */
  readonly isRefetching: Signal<boolean>;
  /** The temporary failure of the last refetch, until one succeeds. */
  readonly refetchError: Signal<ApiError | undefined>;
  hasValue(
    this: (T extends undefined ? this : never) | (Empty extends undefined ? this : never),
  ): this is LiveResource<Exclude<T, undefined>, Exclude<Empty, undefined>>;
  hasValue(): boolean;
  /** Asks the server again, also after an error. Gives `false` if it is idle or loading. */
  reload(): boolean;
  /** Stops it, and makes it idle. It is destroyed with its injector in any case. */
  destroy(): void;
}
