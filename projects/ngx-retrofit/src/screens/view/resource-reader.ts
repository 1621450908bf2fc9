import {
  computed,
  DestroyRef,
  effect,
  Injector,
  PendingTasks,
  signal,
  untracked,
} from '@angular/core';
import { defer, isObservable, Observable, Subscription } from 'rxjs';
import { ApiError } from '../../errors/api-error';
import { DefinitionError } from '../../errors/definition-error';
import { asApiError } from '../operators';
import { LiveResourceOptions } from './live-resource-types';
import { View, ViewedScreen } from './view';

/** What `read` gave for the present values of its signals. */
interface ReadResult<T> {
  readonly source?: Observable<T> | undefined;
  readonly error?: ApiError;
}

const IDLE: View<never> = { status: 'idle' };
const LOADING: View<never> = { status: 'loading' };

/** Keeps one screen open for what `read` gives, and its view in a signal. */
export class ResourceReader<T> {
  /** Counts the tries at a `read` that has thrown. */
  readonly #tries = signal(0);
  readonly #isDestroyed = signal(false);
  /** Lazy, so `read` does not run before the component has its inputs. */
  readonly #result = computed(() => (this.#tries(), this.#read()), {
    equal: (a, b) => a.source === b.source && a.error === b.error,
  });
  /** The latest view, and what it is a view of. */
  readonly #latest = signal<{ readonly of?: ReadResult<T>; readonly view: View<T> }>({
    view: IDLE,
  });
  readonly #life = new Subscription();
  #screen: ViewedScreen<T> | undefined;
  #reloadScreen: (() => boolean) | undefined;

  /** It is right at once, also before the effect has followed a change of arguments or of user. */
  readonly view = computed((): View<T> => {
    if (this.#isDestroyed()) return IDLE;
    const result = this.#result();
    if (!result.source) return result.error ? { status: 'error', error: result.error } : IDLE;
    const { of, view } = this.#latest();
    if (view.shown && !view.shown.isForCurrentUser()) return LOADING;
    if (of === result) return view;
    return this.options.keepPrevious ? { status: 'loading', shown: view.shown } : LOADING;
  });

  constructor(
    private readonly read: () => Observable<T> | undefined,
    private readonly options: LiveResourceOptions<T>,
    injector: Injector,
  ) {
    const tasks = injector.get(PendingTasks);
    const follow = effect(
      (onCleanup) => {
        const result = this.#result();
        const life = new Subscription();
        onCleanup(() => life.unsubscribe());
        untracked(() => this.#open(result, life, tasks));
      },
      { injector, manualCleanup: true },
    );
    this.#life.add(() => follow.destroy());
    this.#life.add(injector.get(DestroyRef).onDestroy(() => untracked(() => this.destroy())));
  }

  reload(): boolean {
    if (this.#isDestroyed() || isLoading(this.view())) return false;
    const { source, error } = this.#result();
    if (error) this.#tries.update((count) => count + 1);
    return source ? this.#reloadScreen!() : !!error;
  }

  destroy(): void {
    this.#isDestroyed.set(true);
    this.#latest.set({ view: IDLE });
    this.#life.unsubscribe();
  }

  #read(): ReadResult<T> {
    try {
      const source = this.read();
      if ((typeof ngDevMode === 'undefined' || ngDevMode) && source && !isObservable(source)) {
        throw new DefinitionError(
          'liveResource: its function must give an Observable or undefined. Declare the method with asObservable().',
        );
      }
      return { source };
    } catch (thrown) {
      return { error: asApiError(thrown) };
    }
  }

  #open(result: ReadResult<T>, life: Subscription, tasks: PendingTasks): void {
    let { source } = result;
    if (!source) return this.#latest.set({ view: IDLE });

    let endTask: (() => void) | undefined;
    const holdStability = (holds: boolean): void => {
      if (holds) return void (endTask ??= tasks.add());
      endTask?.();
      endTask = undefined;
    };
    life.add(() => holdStability(false));
    const show = (view: View<T>): void => {
      if (life.closed) return;
      untracked(() => this.#latest.set({ of: result, view }));
      holdStability(isLoading(view));
    };

    const screen = new ViewedScreen(
      defer(() => source!),
      this.options,
      show,
    );
    if (this.#screen) screen.continueFrom(this.#screen, this.view().shown);
    this.#screen = screen;
    this.#reloadScreen = () => {
      // A fake makes its answer as its method is called.
      source = this.#read().source ?? source;
      return screen.reload();
    };
    screen.start(life);
  }
}

export function isLoading({ status }: View<unknown>): boolean {
  return status === 'loading' || status === 'reloading';
}
