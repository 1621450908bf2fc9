import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { type LiveResource, liveResource } from 'ngx-retrofit';
import { OrderChanges, allChanged } from '../orders/order-changes';
import { OrderRows } from '../orders/order-rows';
import { OrderApi } from '../orders/order.api';
import { Failure } from '../ui/failure';
import { money } from '../ui/money';
import { Skeleton } from '../ui/skeleton';
import { BarChart } from './bar-chart';
import { type Figure, ReportApi, type ReportName } from './report.api';

const kilograms = (value: number): string => `${value} kg`;

/** Five calls at once. Each card loads, fails and retries alone. */
@Component({
  selector: 'app-overview-page',
  imports: [BarChart, Failure, OrderRows, Skeleton],
  host: { class: 'page' },
  templateUrl: './overview-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OverviewPage {
  private readonly reportApi = inject(ReportApi);
  private readonly orderApi = inject(OrderApi);
  private readonly changes = inject(OrderChanges);

  protected readonly charts = [
    { title: 'Revenue', format: money, figures: this.report('revenue') },
    { title: 'Orders by status', format: String, figures: this.report('statuses') },
    { title: 'Top products', format: kilograms, figures: this.report('products') },
    { title: 'Top customers', format: money, figures: this.report('customers') },
  ];

  protected readonly latest = liveResource(() => this.orderApi.latest(), {
    previews: [this.changes.save.preview(allChanged)],
  });

  /** A report's path does not tell that it is made of orders, so a tag does. */
  private report(name: ReportName): LiveResource<Figure[]> {
    return liveResource(() => this.reportApi.get(name), { tags: ['orders'] });
  }
}
