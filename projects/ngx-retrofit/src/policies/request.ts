import { Policy } from '../chain/policy';

/** Writes the call's arguments into its request. The stages above get only an outline of it. */
export const requestPolicy: Policy = {
  stage: 'request',
  wrap: (next) => (_, call) => next((call.place = call.open(call)), call),
};
