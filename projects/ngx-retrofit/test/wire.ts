import * as http from '@angular/common/http';
import { EnvironmentProviders, VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRetrofit, RetrofitConfig, RetrofitFeature } from 'ngx-retrofit';

export type Backend = 'XHR' | 'fetch';
type HttpFeature = http.HttpFeature<http.HttpFeatureKind>;

/** For declaring the specs of what Angular 21 does not have. */
export const SINCE_ANGULAR_22 = Number(VERSION.major) >= 22;

/** `provideHttpClient` on one back end, whichever this Angular defaults to. */
export function provideHttpOver(
  backend: Backend,
  ...features: HttpFeature[]
): EnvironmentProviders {
  // Angular 21 defaults to XHR and has no `withXhr`, so an import by name would not compile there.
  const choose: (() => HttpFeature) | undefined =
    backend === 'fetch' ? http.withFetch : Reflect.get(http, 'withXhr');
  return http.provideHttpClient(...(choose ? [choose()] : []), ...features);
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  text?: string;
  bytes?: number[];
  /** Makes it a stream: each is text, bytes, or a text and how often to repeat it. */
  chunks?: (string | number[] | [string, number])[];
  end?: 'whole' | 'cut' | 'reset' | 'never';
  /** Sends the body a byte at a time, with so many ms after each. */
  drip?: number;
}

export interface Received {
  method: string;
  url: string;
  headers: Record<string, string | undefined>;
  body: string;
  base64: string;
  aborted?: boolean;
}

/** A scripted server of a spec's own, behind a real socket. */
export class Wire {
  readonly id = crypto.randomUUID();
  readonly baseUrl = `/wire/${this.id}`;
  /** The same server under another origin. */
  readonly foreignUrl = `http://127.0.0.1:${location.port}${this.baseUrl}`;

  constructor(readonly backend: Backend) {}

  provide(...features: RetrofitFeature[]): void {
    this.provideWith({}, ...features);
  }

  provideWith(config: Partial<RetrofitConfig>, ...features: RetrofitFeature[]): void {
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver(this.backend),
        provideRetrofit({ baseUrl: this.baseUrl, ...config }, ...features),
      ],
    });
  }

  async reply(...replies: Reply[]): Promise<void> {
    if (IN_WEBKIT && replies.some(({ end }) => end === 'cut')) {
      pending('WebKitGTK hands a body that was cut over as a whole one');
    }
    await fetch(`/script/${this.id}`, { method: 'PUT', body: JSON.stringify(replies) });
  }

  async requests(): Promise<Received[]> {
    return (await fetch(`/script/${this.id}`)).json();
  }

  async last(): Promise<Received> {
    return (await this.requests()).at(-1)!;
  }

  /** Polls until the server's log passes a test. The spec's timeout bounds it. */
  async until(test: (requests: Received[]) => unknown): Promise<Received[]> {
    for (let polls = 0; polls < 5000; polls++) {
      const requests = await this.requests();
      if (test(requests)) return requests;
    }
    throw new Error('The server never saw what was awaited');
  }
}

/** Declares specs once for each of Angular's back ends. `wire()` is new for each spec. */
export function overTheWire(title: string, specs: (wire: () => Wire) => void): void {
  for (const backend of ['XHR', 'fetch'] as const) {
    describe(`${title}, over ${backend}`, () => {
      let wire: Wire;
      beforeEach(() => void (wire = new Wire(backend)));
      specs(() => wire);
    });
  }
}

export function utf8(text: string): number[] {
  return [...new TextEncoder().encode(text)];
}

export function utf16le(text: string): number[] {
  return text.split('').flatMap((unit) => [unit.charCodeAt(0) & 255, unit.charCodeAt(0) >> 8]);
}

export const IN_FIREFOX = navigator.userAgent.includes('Firefox');

export const IN_WEBKIT = navigator.vendor.startsWith('Apple');
