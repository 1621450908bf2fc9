import { HttpEventType } from '@angular/common/http';
import { finalize } from 'rxjs';
import { Send } from '../chain/call';
import { ChainPlan, Policy } from '../chain/policy';
import { setting, settingsAt } from '../chain/settings';
import { relay } from '../chain/tools/relay';
import { ApiDecorator, settingDecorator } from '../definition/records';
import { isWrite } from '../request/endpoint';

/** Tells the listeners of each write, before its subscriber hears of it and reads again. */
export const writesPolicy: Policy<readonly string[]> = { stage: 'writes', wrap: announceWrites };

/** Makes a write drop the cached answers with these tags, besides those of its own path. */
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
    if (!isDeclared && !isWrite(request.method)) return next(request, call);
    let ended = false;
    const end = (error?: unknown): void => {
      if (!ended)
        client.tell((listener) => listener.writeEnded?.({ url: request.url, tags }, error));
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
