import { FetchBackend, HttpBackend, HttpEventType } from '@angular/common/http';
import { tap } from 'rxjs';
import { Send } from '../../chain/call';
import { Client } from '../../chain/client';
import { warnOfMisreading } from '../../chain/dev/misreading-warning';
import { warnOnce } from '../../chain/dev/warn-once';
import { ChainPlan, Policy } from '../../chain/policy';
import { errorAt } from '../../request/endpoint';
import { peekHeader } from '../../request/headers';

/** Warns of what Angular's back ends do wrong without a word. */
export const wireWarningsPolicy: Policy = {
  stage: 'wireWarnings',
  wrap: (next, _, plan) => watchForSilentUploads(watchForMisreading(next, plan.client), plan),
};

function watchForMisreading(next: Send, client: Client): Send {
  return (request, call) =>
    next(request, call).pipe(
      tap((event) => {
        if (event.type !== HttpEventType.Response || request.responseType !== 'json') return;
        warnOfMisreading(client, request, event.body, peekHeader(event.headers, 'content-type'));
      }),
    );
}

function watchForSilentUploads(next: Send, { client, injector }: ChainPlan): Send {
  return (request, call) => {
    const isUpload = request.reportProgress && request.body !== null && !client.isServer;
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
