import { tap } from 'rxjs';
import { feature, RetrofitFeature, Scope, Watch } from '../client/policy';
import { ApiDecorator, settingDecorator } from '../definition/records';
import * as Stage from '../definition/stages';
import { ApiError } from '../errors/api-error';
import { isUnanswered } from '../errors/classify';
import { notify } from './notify';

interface Options {
  handler: (error: ApiError) => unknown;
  throttle: number;
}

/**
 * Calls `handler` once for each failed call, after retries and refresh. The subscriber still gets
 * the error. Network errors and timeouts reach it at most once in `throttle` ms (default 3000),
 * and expiries never do.
 *
 * ```ts
 * withErrorHandler((error) => inject(Toasts).show(describeError(error)))
 * ```
 */
export function withErrorHandler(
  handler: (error: ApiError) => unknown,
  { throttle = 3000 }: { throttle?: number } = {},
): RetrofitFeature {
  return feature(Stage.ERROR_HANDLER, errorHandlerWatcher, { handler, throttle });
}

/** Keeps the failures of a class or a method from the error handler. */
export function Quiet(quiet = true): ApiDecorator {
  return settingDecorator({ stage: Stage.ERROR_HANDLER, off: quiet });
}

function errorHandlerWatcher(layers: Options[], { client }: Scope): Watch {
  const { handler, throttle } = layers.at(-1)!;
  const outage = client.shared(errorHandlerWatcher, () => ({ reportedAt: -Infinity }));

  return tap({
    error(error: ApiError) {
      if (error.kind === 'expired') return;
      if (isUnanswered(error)) {
        // The distance, so that a clock that was set back does not silence the handler.
        if (Math.abs(Date.now() - outage.reportedAt) < throttle) return;
        outage.reportedAt = Date.now();
      }
      notify(client, () => handler(error));
    },
  });
}
