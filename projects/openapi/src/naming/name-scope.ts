import { compareText } from './words.js';

export interface NameRequest {
  /** Identifiers in order of preference. The last is numbered if all are taken. */
  readonly candidates: readonly string[];
  /** The document's own name. Whoever needs no change to it wins a clash. */
  readonly original?: string;
  /** Settles the rest, so that names do not depend on the order of the document. */
  readonly key: string;
}

/** Hands out names that differ from each other and from the reserved ones. */
export class NameScope {
  private readonly taken: Set<string>;
  private readonly nextNumber = new Map<string, number>();

  constructor(
    reserved: Iterable<string>,
    private readonly fold: (name: string) => string = (name) => name,
  ) {
    this.taken = new Set([...reserved].map(fold));
  }

  assign<T>(items: Iterable<T>, describe: (item: T) => NameRequest): Map<T, string> {
    const names = new Map<T, string>();
    let waiting = [...items]
      .map((item) => ({ item, ...describe(item) }))
      .sort((a, b) => compareText(a.key, b.key));
    for (let round = 0; waiting.some(({ candidates }) => round < candidates.length); round++) {
      const wish = ({ candidates }: NameRequest): string =>
        candidates[Math.min(round, candidates.length - 1)] ?? '';
      const rivals = new Map<string, number>();
      for (const name of waiting.map(wish).map(this.fold))
        rivals.set(name, (rivals.get(name) ?? 0) + 1);
      for (const request of waiting) {
        const name = wish(request);
        const hasClaim = rivals.get(this.fold(name)) === 1 || request.original === name;
        if (hasClaim && this.take(name)) names.set(request.item, name);
      }
      waiting = waiting.filter(({ item }) => !names.has(item));
    }
    for (const { item, candidates } of waiting)
      names.set(item, this.numbered(candidates.at(-1) ?? ''));
    return names;
  }

  /** Grants each wish that is free and that nobody else has. The other items get nothing. */
  assignUncontested<T>(items: readonly T[], wish: (item: T) => string | undefined): Map<T, string> {
    const wishers = new Map<string, T[]>();
    for (const item of items) {
      const name = wish(item);
      if (name !== undefined) wishers.set(name, [...(wishers.get(name) ?? []), item]);
    }
    const names = new Map<T, string>();
    for (const [name, [item, ...rivals]] of wishers) {
      if (item !== undefined && rivals.length === 0 && this.take(name)) names.set(item, name);
    }
    return names;
  }

  /** The first free one of these, or the last with a number. */
  claim(...candidates: string[]): string {
    return candidates.find((name) => this.take(name)) ?? this.numbered(candidates.at(-1) ?? '');
  }

  private numbered(stem: string): string {
    if (this.take(stem)) return stem;
    let number = this.nextNumber.get(stem) ?? 2;
    while (!this.take(`${stem}${number}`)) number++;
    this.nextNumber.set(stem, number + 1);
    return `${stem}${number}`;
  }

  private take(name: string): boolean {
    const folded = this.fold(name);
    if (name === '' || this.taken.has(folded)) return false;
    this.taken.add(folded);
    return true;
  }
}
