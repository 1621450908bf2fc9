import { Observable } from 'rxjs';

/** Past this, `setTimeout` overflows and fires at once. */
const LONGEST_DELAY = 0x7fffffff;

/** Calls `action` after `ms`, and returns the way to call it off. */
export function after(ms: number, action: () => void): () => void {
  const timer = setTimeout(action, Math.min(ms, LONGEST_DELAY));
  return () => clearTimeout(timer);
}

/** Emits once, after `ms`. RxJS's `timer` would bring its schedulers into the bundle. */
export function delayOf(ms: number): Observable<void> {
  return new Observable((subscriber) => after(ms, () => subscriber.next()));
}
