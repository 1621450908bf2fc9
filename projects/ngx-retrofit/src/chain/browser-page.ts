import { ApplicationRef, Injector, NgZone } from '@angular/core';
import { Subscription } from 'rxjs';
import { after } from '../platform/timer';
import { Client } from './client';

/** What the page tells a screen. */
export interface PageObserver {
  cameOnline(): void;
  becameVisible(): void;
}

export function pageOf(client: Client): BrowserPage {
  return client.shared(BrowserPage, () => new BrowserPage(client.app.injector));
}

/** The browser's events and timers, outside Angular's zone so that they keep no app from being stable. */
export class BrowserPage {
  readonly #observers = new Set<PageObserver>();
  readonly #zone: NgZone;
  readonly #onOnline = (): void => this.#observers.forEach((one) => one.cameOnline());
  readonly #onVisibilityChange = (): void => {
    if (!isHidden()) this.#observers.forEach((one) => one.becameVisible());
  };

  constructor(private readonly injector: Injector) {
    this.#zone = injector.get(NgZone);
  }

  /** All screens share two listeners, since the browser searches its list for each that it adds. */
  observe(observer: PageObserver): () => void {
    if (!this.#observers.size) this.#listen('addEventListener');
    this.#observers.add(observer);
    return () => {
      this.#observers.delete(observer);
      if (!this.#observers.size) this.#listen('removeEventListener');
    };
  }

  after(ms: number, action: () => void): () => void {
    return this.#zone.runOutsideAngular(() => after(ms, action));
  }

  /** Calls `action` when the app is stable, which it is not while the router navigates, or after `ms`. */
  whenStable(ms: number, action: () => void): () => void {
    const waiting = new Subscription();
    const end = (): void => {
      if (waiting.closed) return;
      waiting.unsubscribe();
      action();
    };
    waiting.add(this.after(ms, end));
    void this.injector.get(ApplicationRef).whenStable().then(end);
    return () => waiting.unsubscribe();
  }

  #listen(how: 'addEventListener' | 'removeEventListener'): void {
    this.#zone.runOutsideAngular(() => {
      globalThis[how]('online', this.#onOnline);
      document[how]('visibilitychange', this.#onVisibilityChange);
    });
  }
}

export function isHidden(): boolean {
  return document.hidden || document.visibilityState === 'hidden';
}
