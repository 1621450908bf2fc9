import { HttpRequest, HttpResponse } from '@angular/common/http';
import { CallContext } from '../../../chain/call';
import { Client } from '../../../chain/client';
import { tellStep } from '../../../chain/dev/steps';
import { checkUser } from '../../../chain/sign-in';
import { readsOf } from '../../../reads/client-reads';
import { headerListsOf, mayShare } from '../reuse';
import { Memory, RememberedRead } from './memory';
import { HeldAnswer } from './remembered-answer';
import { handOut } from './replay';

/** One attempt at a screen's read: what it takes from the memory, and what it adds. */
export class SharedRead {
  private readonly held: HeldAnswer;
  private readonly sentAt: number;

  constructor(
    private readonly client: Client,
    memory: Memory,
    read: RememberedRead,
    private readonly call: CallContext,
    private readonly knowsUser: boolean,
  ) {
    const sharing = call.screen!.sharing!;
    this.held = memory.hold(read, sharing);
    this.sentAt = client.nextNumber();
  }

  /** The remembered answer, if this read will take it. Otherwise the request is about to be sent. */
  recall({ transferCache }: HttpRequest<unknown>): HttpResponse<unknown> | undefined {
    const { held, call } = this;
    const { response, isStale } = held.remembered;
    const { recalls } = held.sharing;
    // The transfer cache answers as soon, and leaves nothing to refetch.
    const waitsForTransfer =
      transferCache !== false && !isStale && readsOf(this.client).hydration.isUnderWay;
    const isWanted = recalls === 'any' ? !waitsForTransfer : recalls === 'valid' && !isStale;
    if (!response || !isWanted || call.screen!.skipsCaches) {
      // An old answer from the browser's cache would spread to the other screens.
      if (isStale) call.screen!.skipCaches();
      return undefined;
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      tellStep(this.client, call, { type: 'remembered', origin: 'memory' });
    }
    held.give(response);
    held.sharing.onRecalled?.();
    return handOut(response, held);
  }

  /** For an entry of the cache, which an ordinary call may have put there. */
  takeStored(response: HttpResponse<unknown>, storedAt: number): HttpResponse<unknown> {
    const { held } = this;
    const { remembered } = held;
    // As when a token refresh has kept a screen's later answer out of the table.
    const isOlder = !remembered.isStale && storedAt < remembered.receivedAt;
    const latest = (isOlder && remembered.response) || response;
    held.give(latest);
    if (latest === response) remembered.replace(response, storedAt, held);
    return handOut(latest, held);
  }

  takeFetched(fetched: HttpResponse<unknown>): HttpResponse<unknown> {
    const { held } = this;
    // If the user has changed, this answer is then known to be from before.
    checkUser(this.client);
    const response = held.remembered.withKnownParts(fetched);
    held.give(response);
    if (mayShare({ status: response.status, headers: headerListsOf(response) }, this.knowsUser)) {
      held.remembered.receive(response, this.sentAt, held);
    }
    return handOut(response, held);
  }
}
