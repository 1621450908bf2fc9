import { HttpRequest } from '@angular/common/http';
import { CallContext, Credentials } from '../../../chain/call';
import { Client } from '../../../chain/client';
import { CallStep } from '../../../chain/listener';
import { copy } from '../../../data/copy';
import { setRecent } from '../recent-map';
import { snapshotOf } from './differences';

const MAX_URLS = 2000;

/** When a request left, by `Client.nextNumber`, and as whom. */
interface Sending {
  readonly at: number;
  readonly sentAs: Credentials | undefined;
}

/** What one read gave its screen. */
export interface GivenAnswer {
  /** With a body of its own, since the app may go on changing the object that it passed. */
  readonly request: HttpRequest<unknown>;
  readonly sentAs: Credentials | undefined;
  readonly sentAt: number;
  readonly snapshot: string;
  /** The server's answer at the last look. Only a write after that can be the cause of a change. */
  known: { readonly snapshot: string; readonly at: number };
}

/** Notes each answer that a screen is given, before the app can change it. */
export class GivenAnswers {
  private readonly answers = new WeakMap<CallContext, GivenAnswer>();
  private readonly sendings = new WeakMap<CallContext, Sending>();
  private readonly requests = new WeakMap<CallContext, HttpRequest<unknown>>();
  /** An answer from the cache, or from another screen, is as old as the request that fetched it. */
  private readonly sendingsByUrl = new Map<string, Sending>();

  constructor(private readonly client: Client) {}

  of(call: CallContext): GivenAnswer | undefined {
    return this.answers.get(call);
  }

  note(call: CallContext, step: CallStep): void {
    const { place } = call;
    // These may come before the call has its request.
    if (step.type === 'began' || step.type === 'note') return;
    if (call.stream || !(place instanceof HttpRequest)) return;
    if (call.screen && !this.requests.has(call)) this.requests.set(call, withOwnBody(place));
    const id = `${place.method} ${place.urlWithParams}`;
    if (step.type === 'sent') {
      const sending = { at: this.client.nextNumber(), sentAs: call.auth?.sentAs };
      this.sendings.set(call, sending);
      setRecent(this.sendingsByUrl, id, sending, MAX_URLS);
    }
    const snapshot = step.type === 'value' && call.screen && snapshotOf(step.value);
    if (!snapshot) return;
    const sending = this.sendings.get(call) ?? this.sendingsByUrl.get(id);
    const sentAt = sending?.at ?? 0;
    this.answers.set(call, {
      request: this.requests.get(call)!,
      sentAs: call.auth?.sentAs ?? sending?.sentAs,
      sentAt,
      snapshot,
      known: { snapshot, at: sentAt },
    });
  }
}

function withOwnBody(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const { body } = request;
  const isData = Array.isArray(body) || Object.getPrototypeOf(body ?? 0) === Object.prototype;
  return isData ? request.clone({ body: copy(body) }) : request;
}
