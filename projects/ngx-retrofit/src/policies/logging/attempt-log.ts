import { HttpHeaders, HttpRequest } from '@angular/common/http';
import { StreamEnd } from '../../chain/listener';
import { BusinessError } from '../../errors/api-error';
import { summarise } from '../../masking/body-summary';
import { CallMask } from '../../masking/call-mask';
import { ENDPOINT } from '../../request/endpoint';
import { peekHeader } from '../../request/headers';
import { LogEntry, LoggingOptions } from './logging-options';

/** A request or an answer. */
interface Message {
  status?: number;
  headers?: HttpHeaders;
  body?: unknown;
}

type Details = Pick<LogEntry, 'status' | 'duration' | 'count' | 'headers' | 'body'>;

/** The entries of one attempt. A log is not worth a failed call, so nothing here throws. */
export class AttemptLog {
  private readonly startedAt = Date.now();
  private hasEnded = false;
  /** Writes the entry for the end, which waits until the envelope has been read. */
  private writeEnd?: (code: string | undefined) => void;

  constructor(
    private readonly id: number,
    private readonly request: HttpRequest<unknown>,
    private readonly hide: CallMask,
    private readonly options: Required<Omit<LoggingOptions, 'enabled' | 'redact'>>,
  ) {
    this.write('request', '-->', this.detailsOf(request));
  }

  /** Notes how the attempt has ended. Only the first word counts. */
  end(phase: LogEntry['phase'], outcome: string | number, message: Message = {}): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    const details = { ...this.detailsOf(message), duration: Date.now() - this.startedAt };
    this.writeEnd = (code) => this.write(phase, `<-- ${outcome}`, details, code);
  }

  /** Writes the entry for the end, if that has come. `error` is what the answer was read as. */
  flush(error?: unknown): void {
    const { writeEnd } = this;
    this.writeEnd = undefined;
    const code = error instanceof BusinessError ? error.code : undefined;
    writeEnd?.(code === undefined ? code : this.hide.mask.text(`${code}`));
  }

  streamEnded({ how, count }: StreamEnd): void {
    const phase = ({ ended: 'response', failed: 'failure', cancelled: 'cancel' } as const)[how];
    this.write(phase, `<-- stream ${how} after ${count} events`, {
      count,
      duration: Date.now() - this.startedAt,
    });
  }

  private detailsOf({ status, headers, body }: Message): Details {
    const { level, maxBody } = this.options;
    if (level === 'basic' || !headers) return { status };
    try {
      const masked = this.hide.headers(headers);
      if (level === 'headers' || body == null) return { status, headers: masked };
      const whole = summarise(body, peekHeader(headers, 'content-type'), this.hide.mask);
      return {
        status,
        headers: masked,
        body: whole.length > maxBody ? `${whole.slice(0, maxBody)}…` : whole,
      };
    } catch {
      return { status };
    }
  }

  private write(
    phase: LogEntry['phase'],
    arrow: string,
    { status, duration, count, headers, body }: Details,
    code?: string,
  ): void {
    const { id, request } = this;
    const { method } = request;
    const endpoint = request.context.get(ENDPOINT)?.name ?? null;
    try {
      const url = this.hide.url(request.urlWithParams);
      const title = [
        `#${id}`,
        arrow,
        method,
        url,
        endpoint,
        duration !== undefined && `(${duration} ms)`,
        code && `code ${code}`,
      ];
      const lines = [
        title.filter(Boolean).join(' '),
        ...Object.entries(headers ?? {}).map(([name, value]) => `${name}: ${value}`),
        ...(body ? [body] : []),
      ];
      // No value can start a line of its own, or steer a terminal.
      const text = lines
        .map((line) => line.replace(/[\p{Cc}\u2028\u2029]/gu, encodeURIComponent))
        .join('\n  ');
      this.options.sink({
        phase,
        id,
        text,
        endpoint,
        method,
        url,
        status,
        duration,
        headers,
        body,
        ...(code && { code }),
        ...(count !== undefined && { count }),
      });
    } catch {
      // The sink has thrown.
    }
  }
}
