import { noop } from 'rxjs';
import { BrowserPage } from '../../chain/browser-page';
import { retryAfter } from '../../errors/retry-after';

/** In milliseconds. */
const FIRST_BACK_OFF = 1000;
const LONGEST_BACK_OFF = 30_000;
const LONGEST_LEAVING = 3000;

/** The one thing that a screen is waiting for. It calls `onDue` when that has come. */
export class Waits {
  /** A screen over a fake, or on a server, has none, and so never waits or refetches by itself. */
  page?: BrowserPage;
  #cancel = noop;

  constructor(private readonly onDue: () => void) {}

  cancel(): void {
    this.#cancel();
  }

  forTime(ms: number | undefined): void {
    if (ms) this.for((page) => page.after(ms, this.onDue));
  }

  forRetry(failures: number, error: unknown): void {
    const backOff = Math.min(FIRST_BACK_OFF * 2 ** (failures - 1), LONGEST_BACK_OFF);
    this.forTime(Math.max(backOff, retryAfter(error) ?? 0));
  }

  forStableApp(): void {
    this.for((page) => page.whenStable(LONGEST_LEAVING, this.onDue));
  }

  /** `start` gives the way to call the wait off. */
  for(start: (page: BrowserPage) => () => void): void {
    this.cancel();
    if (this.page) this.#cancel = start(this.page);
  }
}
