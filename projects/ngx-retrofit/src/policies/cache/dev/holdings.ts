import { Holding } from '../../../chain/listener';
import { EntryTable } from '../entry-table';

export function holdingsOf(table: EntryTable): Holding[] {
  return [...table.entries].map(([key, entry]) => ({
    kind: 'cache entry',
    key: entry,
    urls: [entry.path],
    since: entry.storedAt,
    invalidate: () => table.delete(key),
  }));
}
