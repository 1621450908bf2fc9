import {
  HttpBackend,
  HttpErrorResponse,
  HttpEvent,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
} from '@angular/common/http';
import { Injector, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  Anonymous,
  createAction,
  createPager,
  live,
  liveResource,
  liveState,
  provideRetrofit,
  Updates,
  withAuth,
  withCache,
} from 'ngx-retrofit';
import { forkJoin, map, Observable, tap } from 'rxjs';
import { watch } from './calls';
import { declareApi } from './screens';

/** One of a user's three things, and how often it has been changed. */
export interface Thing {
  id: number;
  owner: string;
  count: number;
}

/** No path lies above another, so only the rules of the class join them. */
const api = declareApi(
  {
    'GET list': [],
    'GET get/{id}': [],
    'POST bump/{id}/{starter}/{serial}': [Updates()],
    'POST refresh': [Anonymous()],
  },
  { path: 'thing' },
);

/** Each gives all of a user's things. */
export const SOURCES = {
  list: () => api['GET list']() as Observable<Thing[]>,
  rows: () => forkJoin([0, 1, 2].map((id) => api['GET get/{id}'](id))) as Observable<Thing[]>,
};

export interface Settings {
  ttl: number | undefined;
  /** Otherwise `user()` reads a plain field. */
  isUserSignal: boolean;
  isTokenSlow: boolean;
}

export interface OpenScreen {
  readonly kind: string;
  shown(): readonly Thing[] | undefined;
  /** As a user would after an error. Gives whether the screen can still follow the server. */
  recover(): boolean;
  close(): void;
}

/** An app's screens, and a server with state. A request reaches the server, and later its answer the app. */
export class ScreensWorld implements HttpBackend {
  readonly counts: Record<string, number[]> = { ann: [0, 0, 0], bob: [0, 0, 0] };
  readonly screens = new Set<OpenScreen>();
  /** The way to advance each request that is under way, and its method. */
  readonly open = new Map<(fault?: number) => void, string>();
  readonly faults: string[] = [];
  isOnline = true;
  user: string | null = 'ann';
  /** The server takes only tokens of its present generation. */
  generation = 0;
  private tokenGeneration = 0;
  private serial = 0;
  private readonly userSignal = signal(this.user);
  private readonly written = new Set<string>();

  readonly bump = createAction(
    ({ id, starter }: { id: number; starter: string }) =>
      api['POST bump/{id}/{starter}/{serial}'](id, starter, ++this.serial),
    { key: ({ id }) => id, overlap: 'queue', offline: 'wait' },
  );

  /** One for the whole app, with a page for each thing. */
  readonly pager = createPager({
    first: 0,
    load: (id) =>
      api['GET get/{id}'](id).pipe(
        map((thing: Thing) => ({ items: [thing], next: id < 2 ? id + 1 : null })),
      ),
    live: live(),
    keep: true,
  });

  constructor(private readonly settings: Settings) {
    const token = () => this.user && `${this.user}:${this.tokenGeneration}`;
    const auth = withAuth({
      user: () => (settings.isUserSignal ? this.userSignal() : this.user),
      token: settings.isTokenSlow ? () => Promise.resolve().then(token) : token,
      refresh: () =>
        api['POST refresh']().pipe(tap((generation: any) => (this.tokenGeneration = generation))),
    });
    const cache = settings.ttl === undefined ? [] : [withCache({ ttl: settings.ttl })];
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        provideHttpClient(),
        { provide: HttpBackend, useValue: this },
        { provide: PLATFORM_ID, useValue: 'test' },
        provideRetrofit({ baseUrl: '/' }, auth, ...cache),
      ],
    });
    // Starts the app, as a real one has before its first click.
    TestBed.inject(Injector);
  }

  become(user: string | null): void {
    this.userSignal.set((this.user = user));
  }

  setOnline(isOnline: boolean): void {
    const comesBack = isOnline && !this.isOnline;
    this.isOnline = isOnline;
    if (comesBack) dispatchEvent(new Event('online'));
  }

  openLive(source: Observable<Thing[]>): void {
    const { values, subscription } = watch(
      source.pipe(
        live(),
        tap((things) => this.check('live', things)),
      ),
    );
    this.screens.add({
      kind: 'live',
      shown: () => values.at(-1),
      recover: () => !subscription.closed,
      close: () => subscription.unsubscribe(),
    });
  }

  openState(source: Observable<Thing[]>): void {
    let last: unknown;
    const { values, subscription } = watch(
      source.pipe(
        liveState({ previews: [this.preview()] }),
        tap((state: any) => state.value !== last && this.check('liveState', (last = state.value))),
      ),
    );
    const recover = () => (values.at(-1).error && values.at(-1).reload(), true);
    this.screens.add({
      kind: 'liveState',
      shown: () => values.at(-1).value,
      recover,
      close: () => subscription.unsubscribe(),
    });
  }

  openResource(source: Observable<Thing[]>): void {
    const injector = TestBed.inject(Injector);
    const resource = liveResource(() => source, {
      injector,
      keepPrevious: true,
      previews: [this.preview()],
    });
    const shown = () => (resource.hasValue() ? resource.value() : undefined);
    const recover = () => (resource.error() && resource.reload(), true);
    this.screens.add({ kind: 'liveResource', shown, recover, close: () => resource.destroy() });
  }

  openPager(): void {
    // A second subscriber would be given what the first one has on screen.
    if ([...this.screens].some(({ kind }) => kind === 'pager')) return;
    let last: unknown;
    const { values, subscription } = watch(
      this.pager.state$.pipe(
        tap(({ items }) => items !== last && this.check('pager', (last = items))),
      ),
    );
    const recover = () => (this.pager.loadMore(), true);
    this.screens.add({
      kind: 'pager',
      shown: () => values.at(-1).items,
      recover,
      close: () => subscription.unsubscribe(),
    });
  }

  /** A resource is read rather than told, so it must be right whenever a signal has changed. */
  checkResources(): void {
    if (!this.settings.isUserSignal) return;
    for (const { kind, shown } of this.screens)
      if (kind === 'liveResource') this.check(kind, shown());
  }

  handle(request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
    return new Observable((subscriber) => {
      const wasOnline = this.isOnline;
      let answer: HttpResponse<unknown> | number | undefined;
      const advance = (fault?: number): void => {
        if (fault !== undefined || !wasOnline || !this.isOnline) answer = fault ?? 0;
        else if (answer === undefined) return void (answer = this.serve(request));
        if (typeof answer === 'number')
          return subscriber.error(new HttpErrorResponse({ status: answer }));
        subscriber.next(answer);
        subscriber.complete();
      };
      this.open.set(advance, request.method);
      return () => this.open.delete(advance);
    });
  }

  advance(index: number, fault?: number): void {
    [...this.open.keys()][index % this.open.size]?.(fault);
  }

  /** Answers the requests with these methods that are under way now. */
  answerAll(...methods: string[]): void {
    const due = [...this.open].filter(([, method]) => methods.includes(method));
    for (const [advance] of [...due, ...due]) if (this.open.has(advance)) advance();
  }

  closeAll(): void {
    this.screens.forEach((screen) => screen.close());
    this.screens.clear();
  }

  thingsOf(owner: string): Thing[] {
    return this.counts[owner].map((count, id) => ({ id, owner, count }));
  }

  /** It marks the thing as the starter's, so that a preview which reaches the next user is seen. */
  private preview() {
    return this.bump.preview((things: Thing[], { id, starter }) =>
      things.map((thing) => (thing.id === id ? { ...thing, owner: starter } : thing)),
    );
  }

  private check(kind: string, things: readonly Thing[] = []): void {
    const foreign = things.find(({ owner }) => owner !== this.user);
    if (foreign) this.faults.push(`${kind} shows ${this.user} a thing of ${foreign.owner}`);
  }

  private serve({ url, headers }: HttpRequest<unknown>): HttpResponse<unknown> | number {
    const [, , action, id, starter] = url.split('/');
    if (action === 'refresh') return new HttpResponse({ body: this.generation });
    const [user, generation] = headers.get('Authorization')?.slice(7).split(':') ?? [];
    if (+generation !== this.generation) return 401;
    if (action === 'bump') {
      if (starter !== user) this.faults.push(`a write of ${starter} was sent as ${user}`);
      if (this.written.size === this.written.add(url).size)
        this.faults.push(`${url} was sent twice`);
      this.counts[user][+id]++;
    }
    const things = this.thingsOf(user);
    return new HttpResponse({ body: action === 'list' ? things : things[+id] });
  }
}
