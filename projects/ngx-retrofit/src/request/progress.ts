import { HttpRequest } from '@angular/common/http';

/** Angular 22 has an option for each direction, and `httpResource` sets the one for downloads. */
type ProgressOptions = Pick<HttpRequest<unknown>, 'reportProgress'> & {
  readonly reportDownloadProgress?: boolean;
  readonly reportUploadProgress?: boolean;
};

/** Whether a request asks for progress events of either kind. */
export function reportsProgress(request: ProgressOptions): boolean {
  return !!(
    request.reportProgress ||
    request.reportDownloadProgress ||
    request.reportUploadProgress
  );
}
