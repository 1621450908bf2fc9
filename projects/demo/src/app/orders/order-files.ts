import { AsyncPipe, DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input, linkedSignal } from '@angular/core';
import { filter, tap } from 'rxjs';
import { action } from '../ui/call-triggers';
import { ErrorTextPipe } from '../ui/error-text';
import { saveFile } from '../ui/save-file';
import type { Attachment, Order } from './order';
import { OrderApi } from './order.api';

@Component({
  selector: 'app-order-files',
  imports: [AsyncPipe, DecimalPipe, ErrorTextPipe],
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

  protected readonly files = linkedSignal(() => this.order().attachments);

  protected readonly upload = action((file: File) =>
    this.orderApi.upload(this.order().id, file).pipe(
      // The answer's few bytes would send the bar back to the start.
      filter((progress) => progress.type !== 'download'),
      tap((progress) => {
        if (progress.type === 'done') this.files.update((files) => [...files, progress.value]);
      }),
    ),
  );

  protected readonly download = action(({ id, name }: Attachment) =>
    this.orderApi.download(this.order().id, id).pipe(tap((content) => saveFile(content, name))),
  );

  protected uploadChosenFile(picker: HTMLInputElement): void {
    const file = picker.files?.[0];
    if (file) this.upload.run(file);
    // Lets the same file be chosen again after a cancel.
    picker.value = '';
  }
}
