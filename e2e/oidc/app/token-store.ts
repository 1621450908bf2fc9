import type { SignIn } from './contract';

const STORAGE_KEY = 'sign-in';

/**
 * The sign-in in `localStorage`. A browser tells a tab of another tab's write some time later, and
 * `lag` stretches that time. A tab sees its own writes at once.
 */
export class TokenStore {
  lag = 0;

  private latest = localStorage.getItem(STORAGE_KEY);
  private visible = this.latest;
  private visibleFrom = 0;

  constructor() {
    // The lag runs from a write's arrival, whether or not the app is reading just then.
    addEventListener('storage', () => this.read());
  }

  read(): SignIn | null {
    const stored = localStorage.getItem(STORAGE_KEY);
    if (stored !== this.latest) {
      this.latest = stored;
      this.visibleFrom = performance.now() + this.lag;
    }
    if (performance.now() >= this.visibleFrom) this.visible = stored;
    return JSON.parse(this.visible ?? 'null');
  }

  write(signIn: SignIn | null): void {
    this.visible = this.latest = JSON.stringify(signIn);
    localStorage.setItem(STORAGE_KEY, this.latest);
  }
}
