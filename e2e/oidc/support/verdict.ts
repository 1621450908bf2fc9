import assert from 'node:assert/strict';
import type { Journal } from './journal';

function repeated(values: readonly string[]): string[] {
  return [...new Set(values.filter((value, index) => values.indexOf(value) !== index))];
}

/** Everything that must not happen. It is to be read when no call is under way. */
export function harmIn(journal: Journal) {
  const served = journal.all('served');
  const servedIds = new Set(served.map(({ id }) => id));
  return {
    refreshTokensSpentTwice: repeated(journal.all('spent')),
    revokedGrants: journal.all('revoked'),
    signOuts: journal.all('signedOut'),
    lostCalls: journal.all('lost'),
    callsNeverServed: journal.all('fired').flatMap(({ id }) => (servedIds.has(id) ? [] : id)),
    writesDoneTwice: repeated(served.filter(({ kind }) => kind === 'write').map(({ id }) => id)),
    pageErrors: journal.all('pageError'),
  };
}

export function isHarmed(journal: Journal): boolean {
  return Object.values(harmIn(journal)).some((cases) => cases.length > 0);
}

/** The assertions of every scenario: no harm, and one refresh for each expiry that it planned. */
export function assertUnharmed(journal: Journal, expiries: number): void {
  const harm = Object.entries(harmIn(journal)).filter(([, cases]) => cases.length > 0);
  assert.deepEqual(
    {
      expiries: journal.all('expired').length,
      refreshes: journal.all('spent').length,
      ...Object.fromEntries(harm),
    },
    { expiries, refreshes: expiries },
  );
}
