import { signal } from '@angular/core';
import type { Scenario } from './scenario';

/** One visit of one user. */
export class Session {
  readonly signedOut = signal(false);

  constructor(
    readonly scenario: Scenario,
    public token: string | undefined,
  ) {}
}
