import { Holding } from '../../../chain/listener';
import { EntryTable } from '../entry-table';
import { Memory } from '../memory/memory';

/** What the cache has, for the inspector. */
export function holdingsOf(table: EntryTable, memory: Memory): Holding[] {
  return [...entriesOf(table), ...rememberedIn(memory)];
}

function entriesOf(table: EntryTable): Holding[] {
  return [...table.entries].map(([cacheKey, entry]) => ({
    kind: 'cache entry',
    key: entry,
    answer: { cacheKey, path: entry.path, response: entry },
    since: entry.storedAt,
    invalidate: () => table.delete(cacheKey),
  }));
}

function rememberedIn(memory: Memory): Holding[] {
  return [...memory.answers].flatMap(([cacheKey, answer]): Holding | [] => {
    const { response, path, expiresAt, isStale, holders } = answer;
    // The memory has no timer, so it still holds answers that it would no longer give.
    if (!response || expiresAt <= Date.now()) return [];
    return {
      kind: 'remembered answer',
      key: answer,
      answer: { cacheKey, path, response },
      since: answer.receivedAt,
      isShown: holders.size > 0,
      expiresAt,
      isStale,
    };
  });
}
