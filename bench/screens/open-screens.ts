import { HttpBackend, HttpRequest, HttpResponse, provideHttpClient } from '@angular/common/http';
import { ApplicationRef, createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { LiveResource, liveResource, provideRetrofit, withAuth, withCache } from 'ngx-retrofit';
import { from, Observable } from 'rxjs';
import { Thing, ThingApi } from './thing.api';

export interface Variant {
  readonly oneUrl: boolean;
  readonly cache: boolean;
}

const DEADLINE = 30_000;

/** Answers a microtask later, so that equal reads are under way together. */
class Backend implements HttpBackend {
  version = 0;
  reads = 0;

  handle({ method, url }: HttpRequest<unknown>): Observable<HttpResponse<Thing>> {
    if (method === 'GET') this.reads++;
    else this.version++;
    const body = { id: Number(url.split('/').at(-1)), version: this.version };
    return from(Promise.resolve(new HttpResponse({ body })));
  }
}

/** Unlike a timer, it has no least delay. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** An app with many screens. Each step ends when the screens that it concerns are up to date. */
export class OpenScreens {
  private resources: LiveResource<Thing>[] = [];
  /** Each screen has its own, as a component has. */
  private injectors: EnvironmentInjector[] = [];
  private readonly api: ThingApi;

  private constructor(
    private readonly app: ApplicationRef,
    readonly backend: Backend,
    private readonly oneUrl: boolean,
  ) {
    this.api = app.injector.get(ThingApi);
  }

  static async create({ oneUrl, cache }: Variant): Promise<OpenScreens> {
    const backend = new Backend();
    const auth = withAuth({ token: () => 'token', user: () => 'ada' });
    const app = await createApplication({
      providers: [
        provideHttpClient(),
        { provide: HttpBackend, useValue: backend },
        provideRetrofit({ baseUrl: '/api' }, auth, ...(cache ? [withCache()] : [])),
      ],
    });
    return new OpenScreens(app, backend, oneUrl);
  }

  /** The first screen always has a URL of its own, so that a write can concern it alone. */
  async open(count: number): Promise<void> {
    for (let place = 0; place < count; place++) {
      const id = this.oneUrl ? Math.min(place, 1) : place;
      const injector = createEnvironmentInjector([], this.app.injector);
      this.injectors.push(injector);
      this.resources.push(liveResource(() => this.api.get(id), { injector }));
    }
    this.app.tick();
    await this.upToDate(this.resources);
  }

  async writeToOne(): Promise<void> {
    await this.api.touch(0);
    await this.upToDate([this.resources[0]]);
  }

  async writeToAll(): Promise<void> {
    await this.api.touchAll();
    await this.upToDate(this.resources);
  }

  close(): void {
    for (const injector of this.injectors) injector.destroy();
    [this.injectors, this.resources] = [[], []];
  }

  destroy(): void {
    this.close();
    this.app.destroy();
  }

  private async upToDate(resources: readonly LiveResource<Thing>[]): Promise<void> {
    const isCurrent = (resource: LiveResource<Thing>): boolean =>
      resource.value()?.version === this.backend.version && !resource.isRefetching();
    for (const end = performance.now() + DEADLINE; performance.now() < end;) {
      await nextTask();
      if (resources.every(isCurrent)) return;
    }
    throw new Error('A screen did not get the latest version');
  }
}
