import { PendingTasks } from '@angular/core';
import { Observable } from 'rxjs';
import { Policy } from '../chain/policy';

/** Makes a render on the server wait for a call, also while it is between two attempts. */
export const serverRenderPolicy: Policy = {
  stage: 'serverRender',
  wrap(next, _, { client, injector }) {
    if (!client.isServer) return next;
    const tasks = injector.get(PendingTasks);
    return (request, call) =>
      new Observable((subscriber) => {
        subscriber.add(tasks.add());
        return next(request, call).subscribe(subscriber);
      });
  },
};
