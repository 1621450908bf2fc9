import { inject, Injector, PLATFORM_ID, runInInjectionContext, untracked } from '@angular/core';
import { Formats } from '../request/pairs';
import { ClientListener } from './listener';
import { ensure } from './tools/ensure';

/** Describes one back end. */
export interface RetrofitConfig extends Formats {
  /** What every path is joined to. A function is read for each call, and may use `inject()`. */
  baseUrl: string | (() => string);
  /** Names a second back end, for `@Api({ client: name })`. */
  name?: string;
  /** Origins besides that of `baseUrl` that may get the token and the common params. */
  trustedOrigins?: readonly string[];
}

/** A back end's configuration, and all the state that one app keeps for it. */
export class Client {
  readonly injector = inject(Injector);
  readonly isServer = inject(PLATFORM_ID) === 'server';
  readonly listeners = new Set<ClientListener>();
  private lastNumber = 0;
  private readonly states = new Map<object, unknown>();

  constructor(readonly config: RetrofitConfig) {}

  /** Each is greater than the last, so these numbers tell what came first. */
  nextNumber(): number {
    return ++this.lastNumber;
  }

  baseUrl(): string {
    const { baseUrl } = this.config;
    return typeof baseUrl === 'function' ? this.run(baseUrl) : baseUrl;
  }

  /** Runs a user's function where `inject()` works. */
  run<T>(userFunction: () => T): T {
    return runUserCode(this.injector, userFunction);
  }

  tell(news: (listener: ClientListener) => void): void {
    this.listeners.forEach(news);
  }

  /** The client's one instance of something that its endpoints share. */
  shared<T>(key: object, create: () => T): T {
    return ensure(this.states, key, create) as T;
  }
}

/** Signals that the function reads stay out of the caller's `computed` or `effect`. */
export function runUserCode<T>(injector: Injector, userFunction: () => T): T {
  return untracked(() => runInInjectionContext(injector, userFunction));
}
