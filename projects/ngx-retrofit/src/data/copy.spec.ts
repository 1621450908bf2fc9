import { copy } from './copy';

describe('copy', () => {
  it('shares no object with its original, whichever way it takes', () => {
    for (const extra of [null, new Date(0), Object.create(null)]) {
      const original = [{ owner: { labels: ['a'] } }, { extra }] as const;
      const twin = copy(original);
      expect(twin).toEqual(original);
      expect(twin[0].owner.labels).not.toBe(original[0].owner.labels);
      if (extra) expect(twin[1].extra).not.toBe(extra);
    }
  });

  it('keeps cycles and shared references', () => {
    const owner = {};
    const rows = copy([{ owner }, { owner }]);
    expect(rows[0].owner).toBe(rows[1].owner);
    expect(rows[0].owner).not.toBe(owner);

    const ring: Record<string, unknown> = {};
    ring['next'] = ring;
    const twin = copy(ring);
    expect([twin['next'] === twin, twin === ring]).toEqual([true, false]);
  });

  it('takes a __proto__ key for data', () => {
    const text = '{"__proto__":{"isAdmin":true}}';
    const twin = copy(JSON.parse(text));
    expect([JSON.stringify(twin), twin.isAdmin]).toEqual([text, undefined]);
  });

  it('copies what nests deeper than the stack', () => {
    const innermost: unknown[] = [];
    let nest = innermost;
    for (let depth = 0; depth < 100_000; depth++) nest = [nest];
    let [twin, depth] = [copy(nest), 0];
    for (; twin.length; depth++) twin = twin[0] as unknown[];
    expect([depth, twin === innermost]).toEqual([100_000, false]);
  });
});
