import { HttpEventType } from '@angular/common/http';
import { Observable } from 'rxjs';
import { feature, layersOf, policyDecorator, RetrofitFeature, Scope, Send } from '../client/policy';
import { ApiDecorator } from '../definition/records';
import * as Stage from '../definition/stages';
import { RequestTimeoutError } from '../errors/api-error';
import { errorAt } from '../request/endpoint';
import { checkAtLeast } from './option-checks';
import { after } from './timer';

/**
 * Aborts an attempt that takes longer than `ms`; under `asProgress`, one that is silent for that
 * long. It spares a `Blob` or `FormData` upload that reports no progress.
 */
export function withTimeout(ms: number): RetrofitFeature {
  return feature(Stage.TIMEOUT, timeoutPolicy, ms);
}

/** Sets the timeout of a class or a method, uploads included. `false` turns it off. */
export function Timeout(ms: number | false): ApiDecorator {
  return policyDecorator(Stage.TIMEOUT, timeoutPolicy, ms);
}

function timeoutPolicy(next: Send, layers: number[], { name, client }: Scope): Send {
  const ms = layers.at(-1)!;
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkAtLeast(1, name, { 'the timeout': ms });
  const sparesUploads = layers.length === layersOf(client.settings, Stage.TIMEOUT).length;

  return (request, call) =>
    new Observable((subscriber) => {
      let stop: (() => void) | undefined;
      const restart = (): void => {
        stop?.();
        stop = after(ms, () =>
          subscriber.error(new RequestTimeoutError(errorAt(request, `timed out after ${ms} ms`))),
        );
      };
      subscriber.add(() => stop?.());

      // With no word of its progress, a slow upload cannot be told from a stalled one.
      const isUpload = request.body instanceof Blob || request.body instanceof FormData;
      if (!isUpload || !sparesUploads) restart();

      return next(request, call).subscribe({
        next: (event) => {
          if (subscriber.closed) return;
          if (event.type === HttpEventType.Response) stop?.();
          else if (request.reportProgress && event.type !== HttpEventType.Sent) restart();
          subscriber.next(event);
        },
        error: (error: unknown) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
}
