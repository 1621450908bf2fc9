import { HttpErrorResponse, HttpEventType, HttpHeaders } from '@angular/common/http';
import { isDevMode } from '@angular/core';
import { tap } from 'rxjs';
import { Send } from '../../chain/call';
import { ChainPlan, Policy, RetrofitFeature } from '../../chain/policy';
import { merge, setting } from '../../chain/settings';
import { signInOf } from '../../chain/sign-in';
import { isApiError } from '../../errors/api-error';
import { ENDPOINT } from '../../request/endpoint';
import { peekHeader } from '../../request/headers';
import { summarise } from './body-summary';
import { Mask } from './mask';

/** One step of one attempt. Every field is masked. */
export interface LogEntry {
  /** `failure` is a status outside 2xx, an unreadable answer, or no answer. */
  readonly phase: 'request' | 'response' | 'failure' | 'cancel';
  /** The same for an attempt's request and its end. */
  readonly id: number;
  /** All of the entry, ready to print. */
  readonly text: string;
  readonly endpoint: string | null;
  readonly method: string;
  readonly url: string;
  readonly status?: number;
  /** In milliseconds. */
  readonly duration?: number;
  /** From the level `headers` on. */
  readonly headers?: Readonly<Record<string, string>>;
  /** At the level `body`. */
  readonly body?: string;
}

/** What is logged, and where. */
export interface LoggingOptions {
  /** Default: `'basic'`, one line for a request and one for its end. */
  level?: 'none' | 'basic' | 'headers' | 'body';
  /** Default: in development builds only. */
  enabled?: boolean;
  /** Default: the console. */
  sink?: (entry: LogEntry) => unknown;
  /** Names to mask, besides those of passwords, tokens, keys, secrets and cookies. */
  redact?: readonly string[];
  /** Characters of a body to keep. Default: 2000. */
  maxBody?: number;
}

interface Message {
  status?: number;
  headers?: HttpHeaders;
  body?: unknown;
}

const loggingPolicy: Policy<LoggingOptions> = { stage: 'logging', wrap: logAttempts };

/** Logs each attempt as it goes over the wire, with its secrets masked. */
export function withLogging(options?: LoggingOptions): RetrofitFeature {
  return setting(loggingPolicy, options);
}

function logAttempts(next: Send, given: readonly LoggingOptions[], { client }: ChainPlan): Send {
  const {
    level = 'basic',
    enabled = isDevMode(),
    sink = ({ text }: LogEntry) => console.log(text),
    redact = [],
    maxBody = 2000,
  } = merge(given);
  if (!enabled || level === 'none') return next;
  const secretNames = [...redact, signInOf(client).tokenName ?? []].flat();
  const attempts = client.shared(loggingPolicy, () => ({ count: 0 }));

  const details = ({ headers, body }: Message, mask: Mask): Pick<LogEntry, 'headers' | 'body'> => {
    if (level === 'basic' || !headers) return {};
    const masked = Object.fromEntries(
      headers.keys().map((name) => [name, `${mask.field(name, headers.getAll(name)!.join(', '))}`]),
    );
    if (level === 'headers' || body == null) return { headers: masked };
    const whole = summarise(body, peekHeader(headers, 'content-type'), mask);
    return {
      headers: masked,
      body: whole.length > maxBody ? `${whole.slice(0, maxBody)}…` : whole,
    };
  };

  return (request, call) => {
    const id = ++attempts.count;
    const startedAt = Date.now();
    const mask = new Mask(secretNames, call.secret);
    const { method } = request;
    const endpoint = request.context.get(ENDPOINT)?.name ?? null;
    let ended = false;

    const log = (phase: LogEntry['phase'], outcome: string | number, message: Message): void => {
      try {
        const url = mask.text(request.urlWithParams);
        const duration = ended ? Date.now() - startedAt : undefined;
        const { headers, body } = details(message, mask);
        const lines = [
          `#${id} ${outcome} ${method} ${url}${endpoint ? ` ${endpoint}` : ''}${ended ? ` (${duration} ms)` : ''}`,
          ...Object.entries(headers ?? {}).map(([name, value]) => `${name}: ${value}`),
          ...(body ? [body] : []),
        ];
        // No value can start a line of its own, or steer a terminal.
        const text = lines
          .map((line) => line.replace(/[\p{Cc}\u2028\u2029]/gu, encodeURIComponent))
          .join('\n  ');
        const { status } = message;
        client.run(() =>
          sink({ phase, id, text, endpoint, method, url, status, duration, headers, body }),
        );
      } catch {
        // A log is not worth a failed call.
      }
    };
    const end: typeof log = (phase, outcome, message) => {
      if (ended) return;
      ended = true;
      log(phase, `<-- ${outcome}`, message);
    };

    log('request', '-->', request);
    return next(request, call).pipe(
      tap({
        next: (event) =>
          event.type === HttpEventType.Response && end('response', event.status, event),
        error(error: unknown) {
          if (!(error instanceof HttpErrorResponse)) {
            return end('failure', isApiError(error) ? error.kind : 'failed', {});
          }
          const { status, headers } = error;
          // Below 300, `error` is an event or an exception, which may quote the URL or the body.
          end('failure', status || 'network', {
            status,
            headers,
            body: status < 300 ? null : error.error,
          });
        },
        unsubscribe: () => end('cancel', 'cancelled', {}),
      }),
    );
  };
}
