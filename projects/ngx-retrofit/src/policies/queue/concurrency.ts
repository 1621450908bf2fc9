import { HttpEventType } from '@angular/common/http';
import { tap } from 'rxjs';
import { Events, Send } from '../../chain/call';
import { checkAtLeast } from '../../chain/dev/option-checks';
import { noteStep } from '../../chain/dev/steps';
import { ChainPlan, Policy, RetrofitFeature } from '../../chain/policy';
import { setting } from '../../chain/settings';
import { Queue } from './queue';

const concurrencyPolicy: Policy<number> = { stage: 'queue', wrap: queueRequests };

/** Lets `limit` of the client's requests be under way at once. The rest wait, first in, first out. */
export function withConcurrency(limit: number): RetrofitFeature {
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkAtLeast(1, 'withConcurrency', { limit });
  return setting(concurrencyPolicy, limit);
}

function queueRequests(next: Send, given: readonly number[], { client }: ChainPlan): Send {
  const queue = client.shared(Queue, () => new Queue(given.at(-1)!));
  return (request, call) => {
    const { turn, isUrgent } = call;
    const send = (): Events => next(request, call);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (queue.isFull) noteStep(client, call, 'Waits in the queue');
    }
    if (turn?.isReviewed) return queue.enter(send, turn.rank, () => turn.review());
    if (!isUrgent) return queue.enter(send, client.nextNumber());
    // With its answer, nobody waits for it any longer.
    return queue
      .enter(send, client.nextNumber() - Number.MAX_SAFE_INTEGER)
      .pipe(tap(({ type }) => (call.isUrgent &&= type !== HttpEventType.Response)));
  };
}
