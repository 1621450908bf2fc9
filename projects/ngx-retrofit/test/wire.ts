import { provideHttpClient, withFetch } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { provideRetrofit, RetrofitConfig, RetrofitFeature } from 'ngx-retrofit';

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  text?: string;
  bytes?: number[];
  end?: 'whole' | 'cut' | 'reset' | 'never';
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

  constructor(readonly backend: 'XHR' | 'fetch') {}

  provide(...features: RetrofitFeature[]): void {
    this.provideWith({}, ...features);
  }

  provideWith(config: Partial<RetrofitConfig>, ...features: RetrofitFeature[]): void {
    TestBed.configureTestingModule({
      providers: [
        this.backend === 'fetch' ? provideHttpClient(withFetch()) : provideHttpClient(),
        provideRetrofit({ baseUrl: this.baseUrl, ...config }, ...features),
      ],
    });
  }

  async reply(...replies: Reply[]): Promise<void> {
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
