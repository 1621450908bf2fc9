import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { createPager, live } from 'ngx-retrofit';
import { debounceTime, distinctUntilChanged, map, startWith } from 'rxjs';
import { Failure } from '../ui/failure';
import { Skeleton } from '../ui/skeleton';
import { OrderChanges, allChanged } from './order-changes';
import { OrderRows } from './order-rows';
import { OrderApi } from './order.api';

@Component({
  selector: 'app-order-list-page',
  imports: [AsyncPipe, Failure, OrderRows, ReactiveFormsModule, RouterLink, Skeleton],
  host: { class: 'page' },
  templateUrl: './order-list-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderListPage {
  private readonly orderApi = inject(OrderApi);
  private readonly changes = inject(OrderChanges);

  protected readonly search = new FormControl('', { nonNullable: true });

  protected readonly pager = createPager({
    first: 1,
    query: this.search.valueChanges.pipe(debounceTime(200), startWith(''), distinctUntilChanged()),
    load: (page, search) =>
      this.orderApi
        .list(search, page)
        .pipe(map(({ items, hasMore }) => ({ items, next: hasMore ? page + 1 : null }))),
    live: live(),
  });

  protected readonly list$ = this.pager.state$.pipe(
    this.changes.save.preview((list, change) => ({
      ...list,
      items: allChanged(list.items, change),
    })),
  );
}
