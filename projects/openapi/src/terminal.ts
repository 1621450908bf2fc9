import { escapeUnsafe } from './print/print-text.js';

/** What the command needs of its process. */
export interface Terminal {
  readonly workingFolder: string;
  readonly out: (text: string) => void;
  readonly error: (text: string) => void;
  /** Ends `--watch`, which otherwise runs until the process does. */
  readonly signal?: AbortSignal;
}

/** Messages quote the document, which must not get to forge lines or drive the terminal. */
export function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${escapeUnsafe(line)}\n`).join('');
}
