import {
  HttpErrorResponse,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
} from '@angular/common/http';
import { CallContext } from '../../chain/call';
import { Client } from '../../chain/client';
import { CallStep, StreamEnd } from '../../chain/listener';
import { dottedPath } from '../../converters/standard-schema';
import { ApiError } from '../../errors/api-error';
import { maskFor } from '../../masking/call-mask';
import { Mask } from '../../masking/mask';
import { secretNamesOf } from '../../masking/secret-names';
import { errorAt } from '../../request/endpoint';
import { absoluteUrl } from '../../request/links';
import { curlOf } from './curl';
import { CallRecord } from './inspector';
import { cut, shownMessage, shownValue } from './shown-text';
import { ValueMasks } from './value-masks';

/** A stream that reconnects for hours must not fill the memory. */
const MAX_STEPS = 100;
const MAX_STREAM_VALUES = 20;

/** For a call that a screen makes only to be given an answer which the client already has. */
const ORIGINS = {
  memory: { outcome: 'memory', note: 'Is given the remembered answer, and sends nothing' },
  screen: {
    outcome: 'other screen',
    note: 'Is given the answer that another screen or a prefetch has read, and sends nothing',
  },
  update: {
    outcome: '@Updates',
    note: "Is given its last answer, with a write's @Updates applied, and sends nothing",
  },
};

/** Keeps the record of one call up to date. */
export class RecordWriter {
  readonly record: CallRecord;
  private attempts = 0;
  private values = 0;
  private origin?: keyof typeof ORIGINS;

  constructor(
    private readonly call: CallContext,
    private readonly client: Client,
    private readonly masks: ValueMasks,
  ) {
    const { method, url, endpoint } = errorAt(call.place, '');
    const shownUrl = new Mask(secretNamesOf(client), []).text(url!);
    this.record = {
      client: client.config.name ?? '',
      endpoint: endpoint ?? `${method} ${shownUrl}`,
      method: method!,
      url: shownUrl,
      startedAt: Date.now(),
      state: 'pending',
      outcome: 'pending',
      steps: [],
    };
  }

  add(step: CallStep): void {
    switch (step.type) {
      case 'began':
      case 'keyed':
        return;
      case 'note':
        this.showUrl();
        return this.note(maskFor(this.call, this.client).mask.text(step.text));
      case 'remembered':
        this.showUrl();
        this.origin = step.origin;
        return this.note(ORIGINS[step.origin].note);
      case 'sent':
        return this.sent(step.request);
      case 'answered':
        return this.answered(step.answer);
      case 'aborted':
        return this.note(`Attempt ${this.attempts} is aborted`);
      case 'value':
        return this.gave(step.value);
      case 'failed':
        return this.failed(step.error);
      case 'completed':
        return this.end('succeeded');
      case 'cancelled':
        // A Promise, or a `take(1)`, leaves as soon as it has its value.
        return this.end(this.values && !this.call.stream ? 'succeeded' : 'cancelled');
    }
  }

  streamOpened(): void {
    this.record.state = this.record.outcome = 'streaming';
    this.note('The stream is open');
  }

  streamEnded({ how, count }: StreamEnd): void {
    const events = `${count} ${count === 1 ? 'event' : 'events'}`;
    this.note(`The stream has ${how === 'cancelled' ? 'been closed' : how} after ${events}`);
  }

  /** For a call that sends nothing, or not yet. */
  private showUrl(): void {
    const { place, baseUrl } = this.call;
    if (this.attempts || !baseUrl || !(place instanceof HttpRequest)) return;
    this.record.url = maskFor(this.call, this.client).url(place.urlWithParams);
  }

  private sent(request: HttpRequest<unknown>): void {
    const { record } = this;
    const hide = maskFor(this.call, this.client);
    this.note(`Attempt ${++this.attempts} is sent`);
    record.url = hide.url(request.urlWithParams);
    record.answer = undefined;
    record.request = shownMessage(
      `${request.method} ${record.url}`,
      request.headers,
      request.body,
      hide,
    );
    record.curl = curlOf(request, absoluteUrl(record.url, this.client.injector).href, hide);
  }

  private answered(given: unknown): void {
    if (!(given instanceof HttpResponseBase)) return this.note(`Attempt ${this.attempts} fails`);
    const { status, headers } = given;
    this.note(`Attempt ${this.attempts} gets ${status || 'no answer'}`);
    if (!status) return;
    // Below 300, `error` is what Angular's parser threw, which may quote the body.
    const body =
      given instanceof HttpErrorResponse
        ? status < 300
          ? null
          : given.error
        : (given as HttpResponse<unknown>).body;
    if (this.record.state === 'pending') this.record.outcome = `${status}`;
    this.record.answer = shownMessage(`${status}`, headers, body, maskFor(this.call, this.client));
  }

  private gave(value: unknown): void {
    const { record, call } = this;
    if (++this.values === MAX_STREAM_VALUES + 1 && call.stream) {
      record.data += `\n… (only the first ${MAX_STREAM_VALUES} are kept)`;
    }
    if (this.values > MAX_STREAM_VALUES) return;
    if (this.origin && !this.attempts) record.outcome = ORIGINS[this.origin].outcome;
    else if (call.isFromCache) record.outcome = 'cache';
    else if (!this.attempts) record.outcome = 'shared';
    const text = shownValue(value, this.masks.maskOf(call), call.stream ? 0 : 2);
    record.data = call.stream ? cut([record.data ?? [], text].flat().join('\n')) : text;
  }

  private failed(error: ApiError): void {
    const { mask } = maskFor(this.call, this.client);
    const hasCode = error.kind === 'business' && error.code !== undefined;
    const outcome = hasCode
      ? mask.text(`code ${error.code}`)
      : `${error.kind === 'http' ? error.status : error.kind}`;
    const issues = (error.kind === 'parse' ? (error.issues ?? []) : [])
      .slice(0, MAX_STEPS)
      .map(({ path, message }) => {
        const name = dottedPath(path);
        // A schema's message may quote the value.
        return cut(`${name || '(the data)'}: ${mask.field(name, message)}`);
      });
    this.showUrl();
    this.record.error = {
      title: `${classNameOf(error)} (${cut(outcome)})`,
      message: cut(mask.text(error.message)),
      issues,
    };
    this.end('failed', cut(outcome));
  }

  private end(state: CallRecord['state'], outcome?: string): void {
    const { record } = this;
    const isOpenEnded =
      state === 'cancelled' || record.outcome === 'pending' || record.outcome === 'streaming';
    record.outcome = outcome ?? (isOpenEnded ? state : record.outcome);
    record.state = state;
    record.duration = Date.now() - record.startedAt;
    this.note(state === 'cancelled' ? 'The call is cancelled' : `The call has ${state}`);
  }

  private note(text: string): void {
    const { steps, startedAt } = this.record;
    // The first steps say how it began, and the last where it is now.
    if (steps.push({ at: Date.now() - startedAt, text }) > MAX_STEPS)
      steps.splice(MAX_STEPS / 2, 1);
  }
}

/** A domain error inherits its `name`. A bundler may put an underscore before a class's own. */
function classNameOf(error: ApiError): string {
  return error.constructor.name.replace(/^_/, '') || error.name;
}
