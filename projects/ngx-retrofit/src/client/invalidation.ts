import { HttpEventType } from '@angular/common/http';
import { finalize } from 'rxjs';
import * as Stage from '../definition/stages';
import { isWrite } from '../request/endpoint';
import { layersOf, Scope, Send } from './policy';
import { relay } from './relay';

/**
 * Tells the client's cache of each write, before the subscriber hears of it and reads again. Every
 * chain has this link, because another service's `@Cached` may create the cache at any time.
 */
export function invalidationPolicy(next: Send, layers: string[][], scope: Scope): Send {
  const isDeclared = layersOf(scope.methodSettings, Stage.INVALIDATION).length;
  return (request, call) => {
    if (!isDeclared && !isWrite(request.method)) return next(request, call);
    let ended = false;
    const end = (error?: unknown): void => {
      if (!ended) scope.client.cache?.afterWrite(request.url, layers.flat(), error);
      ended = true;
    };
    return relay(() => next(request, call), {
      next(event, to) {
        if (event.type === HttpEventType.Response) end();
        to.next(event);
      },
      error(error) {
        end(error);
        throw error;
      },
    }).pipe(
      // A write that was cancelled may have arrived all the same.
      finalize(end),
    );
  };
}
