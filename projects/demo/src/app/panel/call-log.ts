import { Injectable, signal } from '@angular/core';
import type { LogEntry } from 'ngx-retrofit';

const MAX_ATTEMPTS = 100;

/** A request, and how it ended once it has. */
export interface Attempt {
  request: LogEntry;
  outcome?: LogEntry;
}

/** The sink of `withLogging`. Entries come with their secrets already masked. */
@Injectable({ providedIn: 'root' })
export class CallLog {
  private readonly newestFirst = signal<Attempt[]>([]);
  readonly attempts = this.newestFirst.asReadonly();

  add(entry: LogEntry): void {
    this.newestFirst.update((attempts) =>
      entry.phase === 'request'
        ? [{ request: entry }, ...attempts].slice(0, MAX_ATTEMPTS)
        : attempts.map((attempt) =>
            attempt.request.id === entry.id ? { ...attempt, outcome: entry } : attempt,
          ),
    );
  }

  clear(): void {
    this.newestFirst.set([]);
  }
}
