import { Events } from '../chain/call';
import { Policy } from '../chain/policy';
import { asPendingTask } from '../chain/tools/pending';
import { warnWhilePrerendering } from '../chain/tools/prerender-warning';
import { relay } from '../chain/tools/relay';

/** Makes a render on the server wait for a call, also while it is between two attempts. */
export const serverRenderPolicy: Policy = {
  stage: 'serverRender',
  wrap: (next, _, { client }) =>
    client.isServer
      ? (request, call) => {
          const events: Events = relay(() => next(request, call), {});
          return asPendingTask(
            client.injector,
            typeof ngServerMode !== 'undefined' && ngServerMode
              ? warnWhilePrerendering(events, call, client.injector)
              : events,
          );
        }
      : next,
};
