import { ApiError } from '../../errors/api-error';

/** One page of a list. */
export interface Page<Item, Key> {
  readonly items: readonly Item[];
  /** The next page's number or cursor. `null` or absent on the last page. */
  readonly next?: Key | null;
}

interface LoadedPage<Item> {
  readonly items: readonly Item[];
  /** One for each of its calls. Each fails after `clear()`, a change of user or the end of a session. */
  readonly keepChecks: readonly (() => boolean)[];
}

/** The pages of a list so far. As an instance of a class, `live()` passes it on without comparing it. */
export class Pages<Item, Key> {
  /**
   * `isWhole` is false where reading has stopped at a failure, and later pages are missing or from
   * before. `failure` is why the page after these is missing.
   */
  constructor(
    private readonly loaded: readonly LoadedPage<Item>[] = [],
    readonly next?: Key | null,
    readonly isWhole = true,
    readonly failure?: ApiError,
  ) {}

  get count(): number {
    return this.loaded.length;
  }

  /** With a `keyOf`, an item that has moved on to the next page is there once. */
  items(keyOf?: (item: Item) => unknown): Item[] {
    const earlier = new Set<unknown>();
    return this.loaded.flatMap(({ items }) => {
      if (!keyOf) return items;
      const unseen = items.filter((item) => !earlier.has(keyOf(item)));
      for (const item of unseen) earlier.add(keyOf(item));
      return unseen;
    });
  }

  mayBeKept(): boolean {
    return (
      this.count > 0 && this.loaded.every(({ keepChecks }) => keepChecks.every((check) => check()))
    );
  }

  with({ items, next }: Page<Item, Key>, keepChecks: readonly (() => boolean)[]): Pages<Item, Key> {
    return new Pages([...this.loaded, { items: [...items], keepChecks }], next);
  }

  /** As many pages again, unless `load` lacks one of them. */
  reloaded(
    first: Key,
    load: (key: Key) => Page<Item, Key> | undefined,
  ): Pages<Item, Key> | undefined {
    let pages = new Pages<Item, Key>([], first);
    for (const { keepChecks } of this.loaded) {
      // The first key may be `undefined`, as a cursor's often is.
      if (pages.count && pages.next == null) break;
      const page = load(pages.next as Key);
      if (!page) return undefined;
      pages = pages.with(page, keepChecks);
    }
    return pages;
  }

  endingIn(failure: ApiError): Pages<Item, Key> {
    return new Pages(this.loaded, this.next, false, failure);
  }

  /** These pages, and after them the further ones that an older list has. */
  followedBy(older: Pages<Item, Key>): Pages<Item, Key> {
    return new Pages([...this.loaded, ...older.loaded.slice(this.count)], older.next, false);
  }
}
