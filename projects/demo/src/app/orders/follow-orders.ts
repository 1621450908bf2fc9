import { inject } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { ApiCache } from 'ngx-retrofit';
import { EMPTY, retry, switchMap } from 'rxjs';
import { Account } from '../account/account';
import { inOneTab } from './in-one-tab';
import { OrderApi } from './order.api';

const RETRY_MS = 5000;

/** Makes other clerks' changes appear on every live screen, for as long as somebody is signed in. */
export function followOrders(): void {
  const cache = inject(ApiCache);
  // A stream reconnects by itself once it has been open. This is for one that could not open.
  const events = inject(OrderApi)
    .events()
    .pipe(retry({ delay: RETRY_MS }));

  toObservable(inject(Account).userId)
    .pipe(
      // `withTabSync` passes each `invalidate` on to the other tabs.
      switchMap((userId) => (userId === undefined ? EMPTY : inOneTab('order-events', events))),
      takeUntilDestroyed(),
    )
    .subscribe(({ data: id }) => cache.invalidate({ path: `orders/${id}`, tags: ['orders'] }));
}
