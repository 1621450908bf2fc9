import { inject, Injector, PendingTasks, runInInjectionContext } from '@angular/core';
import { NetworkError } from 'ngx-retrofit';
import {
  defer,
  finalize,
  firstValueFrom,
  isObservable,
  mergeMap,
  type Observable,
  type ObservableInput,
  of,
  throwError,
  timer,
} from 'rxjs';
import { fakeError } from './fake-error';
import { seededRandom } from './seeded-random';

/** How the network in front of a fake behaves. It acts on each subscription and each Promise. */
export interface FakeBehaviour {
  /** The wait before an answer or a failure, in ms: a number, or `[least, most]`. Default 0. */
  readonly latency?: number | readonly [number, number];
  /** The share of calls that fail, from 0 to 1. Default 0. */
  readonly failureRate?: number;
  /** Makes the error of such a call, given `Class.method`. Default: a `NetworkError`. */
  readonly failure?: (endpoint: string) => Error;
  /** An integer. The same seed gives the same waits and failures on every run. Default 1. */
  readonly seed?: number;
}

/** Passes what a faked method returned through the network. */
export type FakeNetwork = (answer: unknown, endpoint: string) => unknown;

/** Throws if an option is out of range. */
export function checkBehaviour(api: string, behaviour: FakeBehaviour): void {
  const { failureRate = 0, seed = 1 } = behaviour;
  const [least, most] = latencyRange(behaviour);
  const refuse = (option: keyof FakeBehaviour, expected: string): never => {
    const given = String(behaviour[option]);
    throw new RangeError(`provideFakeApi(${api}): ${option} must be ${expected}, not ${given}.`);
  };

  if (!(least >= 0 && least <= most && most < 2 ** 31)) {
    refuse('latency', 'a time in ms or [least, most]');
  }
  if (!(failureRate >= 0 && failureRate <= 1)) refuse('failureRate', 'from 0 to 1');
  if (!Number.isInteger(seed)) refuse('seed', 'an integer');
}

/** A network with its own run of random numbers. Needs an injection context. */
export function createNetwork(behaviour: FakeBehaviour): FakeNetwork {
  const { failureRate = 0, seed = 1, failure = networkError } = behaviour;
  const [least, most] = latencyRange(behaviour);
  if (most === 0 && failureRate === 0) return (answer) => answer;

  const injector = inject(Injector);
  const tasks = inject(PendingTasks);
  const random = seededRandom(seed);

  // A pending task, as HttpClient holds one, makes `whenStable()` and a server's render wait.
  const wait = (ms: number) => (ms === 0 ? of(0) : timer(ms).pipe(finalize(tasks.add())));
  const fail = (endpoint: string) =>
    throwError(() => runInInjectionContext(injector, () => failure(endpoint)));

  const deliver = (answer: ObservableInput<unknown>, endpoint: string): Observable<unknown> =>
    defer(() => {
      // Both are drawn for every call, so a change of latency does not move the failures.
      const fails = random() < failureRate;
      const latency = least + Math.round(random() * (most - least));
      return wait(latency).pipe(mergeMap(() => (fails ? fail(endpoint) : answer)));
    });

  return (answer, endpoint) => {
    if (isObservable(answer)) return deliver(answer, endpoint);
    if (!isPromise(answer)) return answer;
    // A rejection is read after the wait or never, and must not count as unhandled until then.
    answer.then(undefined, () => undefined);
    return firstValueFrom(deliver(answer, endpoint));
  };
}

function latencyRange({ latency = 0 }: FakeBehaviour): readonly [number, number] {
  return typeof latency === 'number' ? [latency, latency] : latency;
}

function networkError(endpoint: string): NetworkError {
  return fakeError(NetworkError, { endpoint, message: `${endpoint} failed, by its failureRate.` });
}

/** Not `instanceof`: zone.js replaces the global `Promise`, but not that of `async` functions. */
function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
