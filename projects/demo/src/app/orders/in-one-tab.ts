import { Observable } from 'rxjs';

/**
 * Subscribes in one tab at a time; when that tab leaves, the next takes over. Over HTTP/1.1 a
 * browser has six connections to a server, so a stream in each tab would soon leave none for calls.
 */
export function inOneTab<T>(name: string, source: Observable<T>): Observable<T> {
  // A page on plain http, other than localhost, has no locks.
  if (!navigator.locks) return source;

  return new Observable((subscriber) => {
    const waiting = new AbortController();
    const holdLock = (): Promise<void> =>
      new Promise((release) => {
        subscriber.add(() => release());
        if (!subscriber.closed) source.subscribe(subscriber);
      });
    navigator.locks
      .request(name, { signal: waiting.signal }, holdLock)
      .catch((error: unknown) => subscriber.error(error));
    return () => waiting.abort();
  });
}
