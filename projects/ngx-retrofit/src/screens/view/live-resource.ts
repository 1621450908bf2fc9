import {
  assertInInjectionContext,
  computed,
  inject,
  Injector,
  Signal,
  untracked,
} from '@angular/core';
import { Observable } from 'rxjs';
import { checkAtLeast } from '../../chain/dev/option-checks';
import { LiveResource, LiveResourceOptions, LiveSnapshot } from './live-resource-types';
import { isLoading, ResourceReader } from './resource-reader';

/**
 * Shows a read as an Angular resource that follows writes, and recovers from errors. `read` runs
 * again when a signal that it read changes. If it gives `undefined`, the resource is idle.
 *
 * ```ts
 * issues = liveResource(() => this.api.list(this.page()), { keepPrevious: true });
 * ```
 */
export function liveResource<T>(
  read: () => Observable<T> | undefined,
  options: LiveResourceOptions<T> & { defaultValue: NoInfer<T> },
): LiveResource<T, never>;
export function liveResource<T>(
  read: () => Observable<T> | undefined,
  options?: LiveResourceOptions<T>,
): LiveResource<T>;
export function liveResource<T>(
  read: () => Observable<T> | undefined,
  options: LiveResourceOptions<T> = {},
): LiveResource<T> {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (!options.injector) assertInInjectionContext(liveResource);
    checkAtLeast(1, 'liveResource', { every: options.every });
  }
  const reader = new ResourceReader(read, options, options.injector ?? inject(Injector));
  const { view } = reader;
  const derive = <Value>(name: string, compute: () => Value): Signal<Value> =>
    computed(
      compute,
      (typeof ngDevMode === 'undefined' || ngDevMode) && options.debugName
        ? { debugName: `Resource#${options.debugName}.${name}` }
        : undefined,
    );

  const status = derive('status', () => view().status);
  const error = derive('error', () => view().error);
  const value = derive('value', () => {
    const { shown, error: cause } = view();
    if (cause) throw new Error(`The resource is in an error state: ${cause.message}`, { cause });
    return shown ? shown.value : options.defaultValue;
  });
  const hasValue = derive('hasValue', () => !error() && value() !== undefined);
  const snapshot = derive('snapshot', () =>
    error() ? { status: 'error', error: error() } : { status: status(), value: value() },
  );

  return {
    status,
    error,
    value,
    snapshot: snapshot as Signal<LiveSnapshot<T | undefined>>,
    hasValue: (() => hasValue()) as LiveResource<T>['hasValue'],
    isLoading: derive('isLoading', () => isLoading(view())),
    isRefetching: derive('isRefetching', () => !!view().isRefetching),
    refetchError: derive('refetchError', () => view().refetchError),
    reload: () => untracked(() => reader.reload()),
    destroy: () => untracked(() => reader.destroy()),
  };
}
