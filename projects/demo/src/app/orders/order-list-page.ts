import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { Failure } from '../ui/failure';
import { Skeleton } from '../ui/skeleton';
import { OrderChanges, allChanged } from './order-changes';
import { OrderList } from './order-list';
import { OrderRows } from './order-rows';

@Component({
  selector: 'app-order-list-page',
  imports: [AsyncPipe, Failure, OrderRows, ReactiveFormsModule, RouterLink, Skeleton],
  host: { class: 'page' },
  templateUrl: './order-list-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderListPage {
  private readonly changes = inject(OrderChanges);

  protected readonly search = inject(OrderList).search;
  protected readonly pager = inject(OrderList).pager;

  protected readonly list$ = this.pager.state$.pipe(
    this.changes.save.preview((list, change) => ({
      ...list,
      items: allChanged(list.items, change),
    })),
  );
}
