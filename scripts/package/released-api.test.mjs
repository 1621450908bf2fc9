import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { ROOT } from '../dependencies.mjs';
import { findBreaks } from './released-api.mjs';

const RELEASED = `
interface Hidden { depth?: number; mode?: 'a' | 'b' }
interface Options<T> { first?: T; size: number }
declare class Failure { readonly kind: string; readonly note?: string }
declare function open(path: string | URL, hidden?: Hidden): Failure;
export { Failure, open };
export type { Options };
`;

/** A change to that API, and the name that it breaks. */
const CHANGES = [
  ['size: number', 'size: number; more?: 1', undefined],
  ["'a' | 'b'", "'a' | 'b' | 'c'", undefined],
  ['kind: string;', 'kind: string; readonly response: unknown;', undefined],
  ['{ Failure, open }', '{ Failure }', 'open'],
  ['string | URL', 'string', 'open'],
  ['depth?: number;', '', 'open'],
  ["'a' | 'b'", "'a'", 'open'],
  ['): Failure', '): Failure | null', 'open'],
  ['first?: T;', '', 'Options'],
  ['first?: T', 'first: T', 'Options'],
  ['readonly note?: string', '', 'Failure'],
];

it('finds each change that would break a program, and no other', () => {
  const folder = join(ROOT, 'tmp/changed-api');
  mkdirSync(folder, { recursive: true });
  for (const [text, replacement, broken] of CHANGES) {
    writeFileSync(join(folder, 'api.d.ts'), RELEASED.replace(text, replacement));
    const faults = findBreaks([
      { name: 'sample', released: RELEASED, current: join(folder, 'api') },
    ]);
    assert.equal(faults[0]?.split(' ')[0], broken, `${text} to ${replacement}: ${faults}`);
  }
});
