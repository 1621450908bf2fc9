import {
  inject,
  InjectionToken,
  Injector,
  PendingTasks,
  PLATFORM_ID,
  runInInjectionContext,
  untracked,
} from '@angular/core';
import { ensure, Setting } from '../definition/records';
import { DefinitionError } from '../errors/definition-error';
import { Formats } from '../request/pairs';

/** Describes one back end. */
export interface RetrofitConfig extends Formats {
  /** What every path is joined to. A function is read for each call, and may use `inject()`. */
  baseUrl: string | (() => string);
  /** Names a second back end, for `@Api({ client: name })`. */
  name?: string;
  /** Origins besides that of `baseUrl` that may get the token and the common params. */
  trustedOrigins?: readonly string[];
}

/** What other stages need from the cache, which may not be in the bundle. */
export interface CacheHooks {
  clear(): void;
  /** Hears of a write that has ended: with an error, or else by success or cancellation. */
  afterWrite(url: string, tags: readonly string[], error?: unknown): void;
}

/** A back end's configuration, and all the state that one app keeps for it. */
export class Client {
  readonly injector = inject(Injector);
  /** Set on the server, where a render has to wait for calls that are between two attempts. */
  readonly renderTasks = inject(PLATFORM_ID) === 'server' ? inject(PendingTasks) : undefined;
  /** How many calls have started. The count is the latest call's id. */
  calls = 0;
  cache?: CacheHooks;
  private readonly states = new Map<object, unknown>();

  constructor(
    readonly config: RetrofitConfig,
    readonly settings: readonly Setting[],
  ) {}

  baseUrl(): string {
    const { baseUrl } = this.config;
    return typeof baseUrl === 'function' ? this.run(baseUrl) : baseUrl;
  }

  /** Runs a user's function where `inject()` works. */
  run<T>(userFunction: () => T): T {
    return runUserCode(this.injector, userFunction);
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

// One token for each name, so that a route's client hides only its namesake. Tokens hold no state.
const TOKENS = /* @__PURE__ */ new Map<string, InjectionToken<Client>>();

export function clientToken(name = ''): InjectionToken<Client> {
  return ensure(TOKENS, name, () => new InjectionToken(`provideRetrofit(${name})`));
}

/** `asker` is who the error names if there is no such client. */
export function findClient(injector: Injector, name: string | undefined, asker: string): Client {
  const token = clientToken(name);
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && !injector.get(token, null)) {
    throw new DefinitionError(
      `${asker}: ${name ? `the client '${name}' is unknown` : 'there is no default client'}. Add ` +
        `provideRetrofit({ ${name ? `name: '${name}', ` : ''}baseUrl: … }) to the app's providers.`,
    );
  }
  return injector.get(token);
}
