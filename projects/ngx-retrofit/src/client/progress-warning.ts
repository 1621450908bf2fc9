// Development builds only.
import { FetchBackend, HttpBackend } from '@angular/common/http';
import { errorAt } from '../request/endpoint';
import { Scope, Send } from './policy';
import { warnOnce } from './warn-once';

export function watchForSilentUploads(next: Send, { client, injector }: Scope): Send {
  return (request, call) => {
    const isUpload = request.reportProgress && request.body !== null && !client.renderTasks;
    if (isUpload && injector.get(HttpBackend, null) instanceof FetchBackend) {
      const { message } = errorAt(
        request,
        "Angular's fetch back end reports no upload progress. Use XHR: provideHttpClient(withXhr()) " +
          'in Angular 22, or provideHttpClient() without withFetch() in Angular 21.',
      );
      warnOnce(client, request, 'upload', message!);
    }
    return next(request, call);
  };
}
