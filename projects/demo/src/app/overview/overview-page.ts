import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { OrderRows } from '../orders/order-rows';
import { OrderApi } from '../orders/order.api';
import { load } from '../ui/call-triggers';
import { Failure } from '../ui/failure';
import { money } from '../ui/money';
import { Skeleton } from '../ui/skeleton';
import { BarChart } from './bar-chart';
import { ReportApi } from './report.api';

const kilograms = (value: number): string => `${value} kg`;

/** Five calls at once. Each card loads, fails and retries alone. */
@Component({
  selector: 'app-overview-page',
  imports: [AsyncPipe, BarChart, Failure, OrderRows, Skeleton],
  host: { class: 'page' },
  templateUrl: './overview-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OverviewPage {
  private readonly reportApi = inject(ReportApi);

  protected readonly charts = [
    { title: 'Revenue', format: money, figures: load(this.reportApi.get('revenue')) },
    { title: 'Orders by status', format: String, figures: load(this.reportApi.get('statuses')) },
    { title: 'Top products', format: kilograms, figures: load(this.reportApi.get('products')) },
    { title: 'Top customers', format: money, figures: load(this.reportApi.get('customers')) },
  ];

  protected readonly latest = load(inject(OrderApi).latest());
}
