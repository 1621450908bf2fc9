import { HttpRequest } from '@angular/common/http';
import { CallContext, Events } from '../../chain/call';
import { Client } from '../../chain/client';
import { CallStep, ClientListener, StreamEnd } from '../../chain/listener';
import { EnvelopeOptions } from '../../converters/envelope';
import { maskFor } from '../../masking/call-mask';
import { Mask } from '../../masking/mask';
import { secretNamesOf } from '../../masking/secret-names';
import { pathOf } from '../../reads/paths';
import { ensure } from '../../request/ensure';
import { faulted } from './faults';
import { Inspector, ShownHolding } from './inspector';
import { RecordWriter } from './record-writer';

/** How many URLs are remembered with their masked forms. */
const MAX_PATHS = 2000;

/** Listens to a client for an inspector. Nothing that goes wrong here reaches a call. */
export class Recorder implements ClientListener {
  private readonly writers = new WeakMap<CallContext, RecordWriter>();
  private readonly streams = new Map<CallContext, ShownHolding>();
  /** A cache entry has only its path. Only the call that made it knew which part is a secret. */
  private readonly maskedPaths = new Map<string, string>();

  constructor(
    private readonly client: Client,
    private readonly inspector: Inspector,
  ) {}

  stepped(call: CallContext, step: CallStep): void {
    this.write(call, (writer) => {
      writer.add(step);
      if (step.type === 'sent' || (step.type === 'value' && !call.stream)) this.rememberPath(call);
    });
  }

  streamOpened(call: CallContext): void {
    this.write(call, (writer) => {
      writer.streamOpened();
      this.streams.set(call, {
        kind: 'open stream',
        key: call,
        label: writer.record.url,
        since: Date.now(),
      });
    });
  }

  streamEnded(call: CallContext, end: StreamEnd): void {
    this.streams.delete(call);
    this.write(call, (writer) => writer.streamEnded(end));
  }

  standIn(
    request: HttpRequest<unknown>,
    call: CallContext,
    send: () => Events,
    envelope: Partial<EnvelopeOptions>,
  ): Events | undefined {
    const writer = this.writers.get(call);
    if (!writer) return undefined;
    const fault = this.inspector.faultFor(writer.record, !!call.auth?.isReviewed);
    const note = (text: string): void => this.stepped(call, { type: 'note', text });
    return faulted({ fault, request, send, envelope, note });
  }

  shownHoldings(): ShownHolding[] {
    const { client } = this;
    const mask = new Mask(secretNamesOf(client), []);
    const labelOf = (url: string): string => {
      const path = pathOf(url, client.injector);
      return (this.maskedPaths.get(path) ?? mask.text(path)).replace(`${location.origin}/`, '/');
    };
    const kept = [...client.listeners].flatMap((listener) => listener.holdings?.() ?? []);
    const shown = kept.map(({ urls, ...holding }) => ({
      ...holding,
      label: urls.map(labelOf).join(', '),
    }));
    return [...shown, ...this.streams.values()];
  }

  private write(call: CallContext, change: (writer: RecordWriter) => void): void {
    try {
      const writer = ensure(this.writers, call, () => new RecordWriter(call, this.client));
      change(writer);
      this.inspector.callChanged(writer.record);
    } catch {
      // Such as a body that is circular, or nested too deep to print.
    }
  }

  private rememberPath(call: CallContext): void {
    const { client, maskedPaths } = this;
    const path = pathOf(call.place.url, client.injector);
    const masked = maskFor(call, client).url(path);
    if (masked !== path) maskedPaths.set(path, masked);
    if (maskedPaths.size > MAX_PATHS) maskedPaths.delete(maskedPaths.keys().next().value!);
  }
}
