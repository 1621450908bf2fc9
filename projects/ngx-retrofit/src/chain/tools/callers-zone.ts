import { Observable } from 'rxjs';

type Run = (action: () => void) => void;

/**
 * Gives a way back into the present zone.js zone, if there is one. Work that one call sets off for
 * another would run in the first call's zone, which may be outside Angular's change detection.
 */
export function captureZone(): Run {
  const zone = (globalThis as { Zone?: { current: { run: Run } } }).Zone?.current;
  return (action) => (zone ? zone.run(action) : action());
}

/** Tells each subscriber of a shared source in the zone in which it subscribed. */
export function inSubscribersZone<T>(source: Observable<T>): Observable<T> {
  return new Observable((subscriber) => {
    const run = captureZone();
    return source.subscribe({
      next: (value) => run(() => subscriber.next(value)),
      error: (error: unknown) => run(() => subscriber.error(error)),
      complete: () => run(() => subscriber.complete()),
    });
  });
}
