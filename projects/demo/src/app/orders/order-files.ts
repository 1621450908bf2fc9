import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { createAction, saveFile } from 'ngx-retrofit';
import { filter, tap } from 'rxjs';
import { ErrorTextPipe } from '../ui/error-text';
import type { Attachment, Order } from './order';
import { OrderApi } from './order.api';

@Component({
  selector: 'app-order-files',
  imports: [DecimalPipe, ErrorTextPipe],
  host: { class: 'stack' },
  templateUrl: './order-files.html',
  styles: `
    li {
      display: flex;
      align-items: center;
      justify-content: space-between;
      padding-block: 0.4rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderFiles {
  private readonly orderApi = inject(OrderApi);

  readonly order = input.required<Order>();

  /** The new file needs no adding to the list: the order is a live read, and the upload invalidates it. */
  protected readonly upload = createAction((file: File) =>
    this.orderApi.upload(this.order().id, file).pipe(
      // The answer's few bytes would send the bar back to the start.
      filter((progress) => progress.type !== 'download'),
    ),
  );

  protected readonly download = createAction(
    ({ id }: Attachment) => this.orderApi.download(this.order().id, id).pipe(tap(saveFile)),
    { overlap: 'parallel' },
  );

  protected uploadChosenFile(picker: HTMLInputElement): void {
    const file = picker.files?.[0];
    if (file) this.upload.run(file);
    // Lets the same file be chosen again after a cancel.
    picker.value = '';
  }
}
