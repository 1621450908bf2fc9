import { Policy } from '../chain/policy';
import { asPendingTask } from '../chain/tools/pending';
import { relay } from '../chain/tools/relay';

/** Makes a render on the server wait for a call, also while it is between two attempts. */
export const serverRenderPolicy: Policy = {
  stage: 'serverRender',
  wrap: (next, _, { client }) =>
    client.isServer
      ? (request, call) =>
          asPendingTask(
            client.injector,
            relay(() => next(request, call), {}),
          )
      : next,
};
