import { Events } from '../../chain/call';
import { Policy } from '../../chain/policy';
import { relay } from '../../chain/relay';
import { asPendingTask } from '../../platform/stability';
import { warnWhilePrerendering } from './prerender-warning';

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
