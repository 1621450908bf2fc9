import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { createAction, liveResource } from 'ngx-retrofit';
import { ErrorTextPipe } from '../ui/error-text';
import { Failure } from '../ui/failure';
import { LabelledField, LabelledInput } from '../ui/labelled-field';
import { Skeleton } from '../ui/skeleton';
import { StockApi, type StockCount } from './stock.api';

@Component({
  selector: 'app-stock-page',
  imports: [ErrorTextPipe, Failure, FormsModule, LabelledField, LabelledInput, Skeleton],
  host: { class: 'page' },
  templateUrl: './stock-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StockPage {
  private readonly stockApi = inject(StockApi);

  protected readonly stock = liveResource(() => this.stockApi.list());

  /** One action for all the forms. The key gives each its own pending state and error. */
  protected readonly save = createAction((count: StockCount) => this.stockApi.update(count), {
    key: ({ productId }) => productId,
  });
}
