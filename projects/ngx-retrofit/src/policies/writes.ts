import { HttpEventType } from '@angular/common/http';
import { finalize } from 'rxjs';
import { Events, Send } from '../chain/call';
import { ChainPlan, Policy } from '../chain/policy';
import { relay } from '../chain/relay';
import { setting, settingsAt } from '../chain/settings';
import { ApiDecorator, settingDecorator } from '../definition/records';
import { isApiError } from '../errors/api-error';
import { hasStatus } from '../errors/classify';
import { isWrite } from '../request/endpoint';

/** Tells the listeners of each write, before its subscriber gets the answer and reads again. */
export const writesPolicy: Policy<readonly string[]> = { stage: 'writes', wrap: announceWrites };

/** Makes a write invalidate the reads with these tags, besides those of its own path. */
export function Invalidates(...tags: string[]): ApiDecorator {
  return settingDecorator({ ...setting(writesPolicy, tags), builtIn: true });
}

function announceWrites(
  next: Send,
  given: readonly (readonly string[])[],
  { client, methodSettings }: ChainPlan,
): Send {
  const tags = given.flat();
  const isDeclared = settingsAt('writes', methodSettings).length > 0;
  return (request, call) => {
    if (!isDeclared && !isWrite(request, call)) return next(request, call);
    const change = { url: request.url, baseUrl: call.baseUrl, tags, call };
    let isUnderWay = false;
    const end = (error?: unknown): void => {
      if (!isUnderWay) return;
      isUnderWay = false;
      client.tell((listener) => {
        if (!changedNothing(error)) listener.invalidated?.(change);
        listener.writeEnded?.(change);
      });
    };
    const send = (): Events => {
      isUnderWay = true;
      client.tell((listener) => listener.writeBegan?.(change));
      return next(request, call);
    };
    return relay(send, {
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

/** A conflict changes nothing either, but it shows that what we hold is stale. */
function changedNothing(error: unknown): boolean {
  if (hasStatus(error)) return error.status < 500 && error.status !== 409 && error.status !== 412;
  return isApiError(error) && (error.kind === 'request' || error.kind === 'expired');
}
