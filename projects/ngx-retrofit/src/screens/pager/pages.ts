import { ApiError } from '../../errors/api-error';

/** One page of a list. */
export interface Page<Item, Key> {
  readonly items: readonly Item[];
  /** The next page's number or cursor. `null` or absent on the last page. */
  readonly next?: Key | null;
}

/** The pages of a list so far. As an instance of a class, `live()` passes it on without comparing it. */
export class Pages<Item, Key> {
  /**
   * `failure` is why the page after these is missing. `isWhole` is false where reading has stopped
   * at a failure, and later pages are missing or from before.
   */
  constructor(
    private readonly lists: readonly (readonly Item[])[] = [],
    readonly next?: Key | null,
    readonly isWhole = true,
    readonly failure?: ApiError,
  ) {}

  get count(): number {
    return this.lists.length;
  }

  items(): Item[] {
    return this.lists.flatMap((list) => list);
  }

  with({ items, next }: Page<Item, Key>): Pages<Item, Key> {
    return new Pages([...this.lists, [...items]], next);
  }

  endingIn(failure: ApiError): Pages<Item, Key> {
    return new Pages(this.lists, this.next, false, failure);
  }

  /** These pages, and after them the further ones that an older list has. */
  followedBy(older: Pages<Item, Key>): Pages<Item, Key> {
    return new Pages([...this.lists, ...older.lists.slice(this.count)], older.next, false);
  }
}
