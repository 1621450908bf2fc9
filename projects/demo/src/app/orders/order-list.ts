import { Injectable, effect, inject } from '@angular/core';
import { FormControl } from '@angular/forms';
import { createPager, live } from 'ngx-retrofit';
import { debounceTime, defer, distinctUntilChanged, map, startWith } from 'rxjs';
import { Account } from '../account/account';
import { OrderApi } from './order.api';

/** It outlives the list's page, so that going back finds the search and the rows as they were. */
@Injectable({ providedIn: 'root' })
export class OrderList {
  private readonly orderApi = inject(OrderApi);
  private readonly account = inject(Account);

  readonly search = new FormControl('', { nonNullable: true });

  readonly pager = createPager({
    first: 1,
    query: defer(() =>
      this.search.valueChanges.pipe(debounceTime(200), startWith(this.search.value)),
    ).pipe(distinctUntilChanged()),
    load: (page, search) =>
      this.orderApi
        .list(search, page)
        .pipe(map(({ items, hasMore }) => ({ items, next: hasMore ? page + 1 : null }))),
    // A new order pushes the last row of each page onto the next.
    key: ({ id }) => id,
    keep: true,
    live: live(),
  });

  constructor() {
    // The pager drops a user's rows by itself. The search is the app's to forget.
    effect(() => {
      if (this.account.userId() === undefined) this.search.reset();
    });
  }
}
