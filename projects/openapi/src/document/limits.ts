import { InputError } from '../problems.js';
import type { JsonObject } from './json.js';

/** The size limits hold for a document together with the files that it refers to. */
export const LIMITS = { megabytes: 50, values: 3_000_000, files: 5000, depth: 128 } as const;

export const TOO_DEEP = `is nested more than ${LIMITS.depth} levels deep, which is the limit`;

/** A passed limit ends the run at once, even in a file that the output would not need. */
export class LimitError extends InputError {}

/** Counts what has been read so far. */
export class Budget {
  private bytes = 0;
  private values = 0;
  private files = 0;

  addFile(place: string): void {
    if (++this.files > LIMITS.files) {
      throw new LimitError(
        place,
        `the document spans more than the limit of ${LIMITS.files} files`,
      );
    }
  }

  addBytes(count: number, place: string): void {
    this.bytes += count;
    if (this.bytes > LIMITS.megabytes * 1024 * 1024) {
      throw new LimitError(
        place,
        `the document is larger than the limit of ${LIMITS.megabytes} MB`,
      );
    }
  }

  /** Counts a YAML alias each time it is used, since later steps walk it each time too. */
  addValues(value: unknown, place: string, depth = 0): void {
    if (depth > LIMITS.depth) throw new LimitError(place, `the document ${TOO_DEEP}`);
    if (++this.values > LIMITS.values) {
      const limit = LIMITS.values.toLocaleString('en');
      throw new LimitError(place, `the document holds more than the limit of ${limit} values`);
    }
    if (typeof value !== 'object' || value === null) return;
    if (Array.isArray(value)) for (const item of value) this.addValues(item, place, depth + 1);
    else for (const key in value) this.addValues((value as JsonObject)[key], place, depth + 1);
  }
}
