import { XhrFactory } from '@angular/common';
import { Injectable } from '@angular/core';

/** What has happened since a step began. Times are from `performance.now()`. */
export class Log {
  readonly startedAt = performance.now();
  reads = 0;
  rowsDrawn = 0;
  readAnsweredAt = NaN;
  writeAnsweredAt = NaN;
  readonly renders: { readonly endedAt: number; readonly rowsDrawn: number }[] = [];
}

/** Watches one app from below its libraries: at its requests, and after its renders. */
@Injectable({ providedIn: 'root' })
export class Recorder implements XhrFactory {
  log = new Log();
  openRequests = 0;

  rendered(): void {
    this.log.renders.push({ endedAt: performance.now(), rowsDrawn: this.log.rowsDrawn });
  }

  build(): XMLHttpRequest {
    const request = new XMLHttpRequest();
    request.open = (method: string, url: string | URL) => {
      XMLHttpRequest.prototype.open.call(request, method, url, true);
      this.watch(request, method === 'GET');
    };
    return request;
  }

  /** Its listener comes before Angular's, so parsing the answer is part of the time. */
  private watch(request: XMLHttpRequest, isRead: boolean): void {
    if (isRead) this.log.reads++;
    this.openRequests++;
    request.addEventListener('load', () => {
      this.log[isRead ? 'readAnsweredAt' : 'writeAnsweredAt'] = performance.now();
    });
    request.addEventListener('loadend', () => this.openRequests--);
  }
}
