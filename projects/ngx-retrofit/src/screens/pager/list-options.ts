import { MonoTypeOperatorFunction, Observable } from 'rxjs';
import { Page } from './pages';

/** What a list needs of its pager's options. */
export interface ListOptions<Item, Key> {
  readonly first: Key;
  load(key: Key): Observable<Page<Item, Key>>;
  readonly live?: MonoTypeOperatorFunction<unknown> | undefined;
  readonly key?: ((item: Item) => unknown) | undefined;
  readonly keep?: boolean | undefined;
}
