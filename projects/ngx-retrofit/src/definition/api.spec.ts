/* eslint-disable @angular-eslint/prefer-inject -- constructor injection is under test */
import {
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  Injectable,
  InjectionToken,
} from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  Api,
  asObservable,
  ENDPOINT,
  GET,
  Headers,
  Path,
  provideRetrofit,
  withAuth,
} from 'ngx-retrofit';
import { map, Observable } from 'rxjs';
import { mockBackend, only, sent, watch } from '../../test/calls';

const PLACE = new InjectionToken('place', { factory: () => 'root' });

@Injectable({ providedIn: 'root' })
class Dependency {}

@Api()
class TopLevelApi {
  @GET() get() {
    return asObservable();
  }
}

@Api()
class TopLevelV2 extends TopLevelApi {}

@Api()
class SelfReferring2 extends TopLevelApi {
  static readonly type = SelfReferring2;
}

describe('@Api', () => {
  it('names endpoints as their classes are written, whatever the bundler calls them', () => {
    mockBackend();
    for (const type of [TopLevelApi, TopLevelV2, SelfReferring2]) watch(TestBed.inject(type).get());
    expect(sent().map(({ request }) => request.context.get(ENDPOINT)!.name)).toEqual([
      'TopLevelApi.get',
      'TopLevelV2.get',
      'SelfReferring2.get',
    ]);
  });

  @Api('plain')
  class Plain {
    readonly place = inject(PLACE);
    readonly early$ = this.get();
    @GET() get() {
      return asObservable();
    }
  }

  @Injectable()
  @Api('above')
  class Above {
    constructor(readonly dependency: Dependency) {}
    @GET() get() {
      return asObservable();
    }
  }

  @Api('below')
  @Injectable()
  class Below {
    constructor(readonly dependency: Dependency) {}
    @GET() get() {
      return asObservable();
    }
  }

  it('makes a class injectable in root, with inject() fields and calls in field initialisers', () => {
    mockBackend();
    const api = TestBed.inject(Plain);
    expect(api).toBe(TestBed.inject(Plain));
    expect(api.place).toBe('root');
    expect(sent()).toEqual([]);
    watch(api.early$);
    expect(only().request.url).toBe('/api/plain');
  });

  for (const type of [Above, Below]) {
    it(`injects constructor parameters with @Injectable() ${type.name.toLowerCase()} it`, () => {
      mockBackend();
      const child = createEnvironmentInjector([type], TestBed.inject(EnvironmentInjector));
      for (const api of [TestBed.inject(type), child.get(type)]) {
        expect(api.dependency).toBe(TestBed.inject(Dependency));
        watch(api.get());
        expect(only().request.method).toBe('GET');
      }
    });
  }

  it("works in a component's providers", () => {
    @Component({ template: '', providers: [Plain, { provide: PLACE, useValue: 'component' }] })
    class Host {
      readonly api = inject(Plain);
    }
    mockBackend();
    const { api } = TestBed.createComponent(Host).componentInstance;
    watch(api.get());
    expect([api.place, only().request.url]).toEqual(['component', '/api/plain']);
  });

  it("takes a route's client, and still finds the root's other clients", () => {
    @Api({ path: 'files', client: 'cdn' })
    class Files {
      @GET() get() {
        return asObservable();
      }
    }
    TestBed.configureTestingModule({
      providers: [provideRetrofit({ name: 'cdn', baseUrl: '/cdn' })],
    });
    mockBackend();
    const route = createEnvironmentInjector(
      [Plain, Files, provideRetrofit({ baseUrl: '/admin' })],
      TestBed.inject(EnvironmentInjector),
    );
    for (const api of [route.get(Plain), route.get(Files), TestBed.inject(Plain)]) watch(api.get());
    expect(sent().map(({ request }) => request.url)).toEqual([
      '/admin/plain',
      '/cdn/files',
      '/api/plain',
    ]);
  });

  it("applies a subclass's path and headers to inherited endpoints, and leaves the parent alone", () => {
    @Api('things')
    @Headers({ 'X-Level': 'parent', 'X-Parent': 'yes', 'X-Gone': 'yes' })
    class CrudApi<T> {
      @GET('{id}') get(@Path('id') id: number): Observable<T> {
        return asObservable();
      }
    }
    @Api('users')
    @Headers({ 'x-level': 'child', 'X-Gone': null })
    class UserApi extends CrudApi<string> {
      override get(id: number) {
        return super.get(id).pipe(map((name) => name.toUpperCase()));
      }
    }
    mockBackend();
    const user = watch(TestBed.inject(UserApi).get(1));
    watch(TestBed.inject(CrudApi).get(1));

    const requests = sent();
    expect(
      requests.map(({ request: { url, headers } }) => [
        url,
        ...['X-Level', 'X-Parent', 'X-Gone'].map((name) => headers.get(name)),
      ]),
    ).toEqual([
      ['/api/users/1', 'child', 'yes', null],
      ['/api/things/1', 'parent', 'yes', 'yes'],
    ]);
    requests[0].flush('ada');
    expect(user.values).toEqual(['ADA']);
  });

  it('keeps two classes of one name apart', () => {
    const named = (path: string) => {
      @Api()
      class Twin {
        @GET(path) get() {
          return asObservable();
        }
      }
      return Twin;
    };
    mockBackend();
    for (const type of [named('a'), named('b')]) watch(TestBed.inject(type).get());
    expect(sent().map(({ request }) => request.url)).toEqual(['/api/a', '/api/b']);
  });

  it('lets a body call another endpoint before its own adapter', () => {
    @Api()
    class Nested {
      @GET('inner') inner() {
        return asObservable();
      }
      @GET('outer') outer() {
        return [this.inner(), asObservable()];
      }
    }
    mockBackend();
    TestBed.inject(Nested).outer().forEach(watch);
    expect(sent().map(({ request }) => request.url)).toEqual(['/api/inner', '/api/outer']);
  });
});

describe('a service that token() injects', () => {
  const bearer = () => only().request.headers.get('Authorization');

  it('may inject an @Api class, and call it from its constructor', fakeAsync(() => {
    @Api()
    class MeApi {
      @GET('me') me() {
        return asObservable();
      }
    }
    @Injectable({ providedIn: 'root' })
    class Account {
      readonly token = 't';
      readonly me = watch(inject(MeApi).me());
    }
    mockBackend(withAuth({ token: () => inject(Account).token }));
    const { me } = TestBed.inject(Account);
    tick();
    expect([bearer(), me.error]).toEqual(['Bearer t', undefined]);
  }));

  it('may inject an @Api class that subscribes in a field initialiser', fakeAsync(() => {
    @Api()
    class MeApi {
      readonly eager = watch(this.me());
      @GET('me') me() {
        return asObservable();
      }
    }
    @Injectable({ providedIn: 'root' })
    class Account {
      readonly token = 't';
      readonly api = inject(MeApi);
    }
    mockBackend(withAuth({ token: () => inject(Account).token }));
    TestBed.inject(MeApi);
    tick();
    expect(bearer()).toBe('Bearer t');
  }));
});
