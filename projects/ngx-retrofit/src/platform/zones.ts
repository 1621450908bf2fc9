import { Observable, Subscriber, Subscription } from 'rxjs';

export type Run = (action: () => void) => void;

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
  return new Observable((subscriber) => subscribeWithin(source, subscriber, captureZone()));
}

/** Subscribes `to`, and tells it everything from inside `within`. */
export function subscribeWithin<T>(
  source: Observable<T>,
  to: Subscriber<T>,
  within: Run,
): Subscription {
  return source.subscribe({
    next: (value) => within(() => to.next(value)),
    error: (error: unknown) => within(() => to.error(error)),
    complete: () => within(() => to.complete()),
  });
}

/** Runs `action` where the timers that it sets do not keep Angular from being stable. */
export function outsideZones<T>(action: () => T): T {
  const zone = (globalThis as { Zone?: { root: { run(action: () => T): T } } }).Zone?.root;
  return zone ? zone.run(action) : action();
}
