import { isOffline } from '../../platform/online';

/** Holds what is due while the browser is offline, and starts it in order once that is online. */
export class OfflineQueue {
  readonly #held = new Set<() => void>();
  readonly #startHeld = (): void => {
    for (const start of this.#held) {
      if (isOffline()) return;
      this.#held.delete(start);
      start();
    }
    this.clear();
  };

  add(start: () => void): void {
    this.#held.add(start);
    if (isOffline()) addEventListener('online', this.#startHeld);
    else this.#startHeld();
  }

  clear(): void {
    this.#held.clear();
    globalThis.removeEventListener?.('online', this.#startHeld);
  }
}
