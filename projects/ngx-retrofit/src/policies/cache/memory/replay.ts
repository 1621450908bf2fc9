import { HttpEvent, HttpEventType, HttpResponse } from '@angular/common/http';
import { of } from 'rxjs';
import { Send } from '../../../chain/call';
import { tellStep } from '../../../chain/dev/steps';
import { ChainPlan, Policy } from '../../../chain/policy';
import { relay } from '../../../chain/relay';
import { SharedAnswer } from '../../../chain/sharing';
import { copy } from '../../../data/copy';
import { bodyInKey, keyOf, readingOf } from '../cache-key';
import { copyReusingItems } from './copy-items';
import { HeldAnswer } from './remembered-answer';

/** Which held answer each response that the cache has handed out is a copy of. */
const HELD = /* @__PURE__ */ new WeakMap<HttpEvent<unknown>, HeldAnswer>();

/**
 * Lets a screen show a changed answer by running its source again, with no request. It stands above
 * auth, so that it need not wait for a token, and below the schema, which sees the new data.
 */
export const replayPolicy: Policy = { stage: 'replay', wrap: replayAnswers };

/** The answer of a read that the cache has no part in. A replay is given it as it was. */
class UnsharedAnswer implements SharedAnswer {
  constructor(readonly latest: HttpResponse<unknown>) {}

  hasChanged(): boolean {
    return false;
  }

  isRenewed(): boolean {
    return false;
  }
}

/** Gives a subscriber a copy of its own. */
export function handOut(response: HttpResponse<unknown>, held?: HeldAnswer): HttpResponse<unknown> {
  const copies = held?.sharing.copies;
  const own = response.clone({
    body: copies ? copyReusingItems(response.body, copies) : copy(response.body),
  });
  if (held) HELD.set(own, held);
  return own;
}

function replayAnswers(next: Send, _: unknown, plan: ChainPlan): Send {
  const reading = readingOf(plan);
  return (request, call) => {
    const sharing = call.screen?.sharing;
    if (!sharing || call.stream) return next(request, call);
    // Within one screen, the request tells its reads apart. Who sent them is the screen's concern.
    const body = bodyInKey(request.body);
    if (!body) return next(request, call);
    const id = keyOf(request.method, request, reading, null, body);
    const earlier = sharing.replay?.answers.get(id) as HeldAnswer | UnsharedAnswer | undefined;
    if (earlier?.latest) {
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        tellStep(plan.client, call, { type: 'remembered', origin: sharing.replay!.origin });
      }
      // With its life closed, a pager only looks at the answers of the pages that it has kept.
      if (sharing.life.closed || earlier instanceof UnsharedAnswer) {
        sharing.answers.set(id, earlier);
        return of(handOut(earlier.latest));
      }
      const held = earlier.holdFor(sharing);
      held.give(earlier.latest);
      sharing.answers.set(id, held);
      return of(handOut(earlier.latest, held));
    }
    return relay(() => next(request, call), {
      next(event, to) {
        if (event.type === HttpEventType.Response) {
          sharing.answers.set(id, HELD.get(event) ?? new UnsharedAnswer(handOut(event)));
        }
        to.next(event);
      },
    });
  };
}
