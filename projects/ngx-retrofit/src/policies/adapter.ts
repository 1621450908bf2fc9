import { Events } from '../chain/call';
import { Policy } from '../chain/policy';

/**
 * Lets an adapter take a call over, as a stream does. The stages above then see all of its life,
 * and those below only each opening.
 */
export const adapterPolicy: Policy = {
  stage: 'adapter',
  wrap: (next) => (request, call) =>
    (call.stream?.adapt(() => next(request, call)) as Events | undefined) ?? next(request, call),
};
