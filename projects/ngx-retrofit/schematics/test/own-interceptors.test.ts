import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CONFIG, MODULE, RETROFIT, SERVER_CONFIG } from './layout';
import { type Files, newApp, run } from './workspace';

const CORE = 'src/app/core.ts';
const FROM_CORE = `import { core } from './core';`;
const OURS = `import { retrofitInterceptor } from 'ngx-retrofit';`;
const BY_CLASS = '{ provide: HTTP_INTERCEPTORS, useClass: Auth, multi: true }';

const config = (list: string, above = ''): Files => ({
  [CONFIG]: `${above}\nexport const appConfig = { providers: [${list}] };`,
});
const http = (feature: string, above?: string) => config(`provideHttpClient(${feature})`, above);

async function assertAdvises(files: Files, cause: string, options: object = {}): Promise<void> {
  const { changed, notes, tree } = await run('ng-add', await newApp(options, files));

  const written = Object.values(changed).join();
  assert.ok(written.includes(RETROFIT.replace('withCache(), ', '')), written);
  assert.doesNotMatch(written, /withCache/);
  assert.equal(notes.split(`withCache() was left out, because ${cause} sets up`).length, 2, notes);
  assert.match(notes, /withCache\(\), withToken\({ user: \(\) => .*, expiredStatuses: \[] }\)/);
  assert.doesNotMatch((await run('ng-add', tree)).notes, /withCache/);
}

describe('ng add leaves withCache() out, and says what to add, for interceptors', () => {
  const inConfig: Record<string, Files> = {
    'in a list': http('withInterceptors([auth])'),
    'written in place': http('withInterceptors([(request, next) => next(request)])'),
    'beside ours': http('withInterceptors([retrofitInterceptor(), auth])', OURS),
    'in a constant': http('withInterceptors([...all])', 'const all = [auth];'),
    'in a list that holds itself': http('withInterceptors(all)', 'const all = [...all];'),
    'from a package': http('withInterceptors(all())', `import { all } from 'sso';`),
    'with the name of ours': http(
      'withInterceptors([retrofitInterceptor()])',
      'function retrofitInterceptor() { return auth; }',
    ),
    'under another name': http(
      'using([auth])',
      `import { withInterceptors as using } from '@angular/common/http';`,
    ),
    'through a namespace': http(
      'ng.withInterceptorsFromDi()',
      `import * as ng from '@angular/common/http';`,
    ),
    'from DI': http('withInterceptorsFromDi()'),
    'by HTTP_INTERCEPTORS': config(`importProvidersFrom(HttpClientModule), ${BY_CLASS}`),
  };
  for (const [name, files] of Object.entries(inConfig))
    it(name, () => assertAdvises(files, CONFIG));

  it('of a lazy route', () =>
    assertAdvises(
      {
        ...config(`provideRouter([{ path: 'a', loadChildren: () => import('./core') }])`),
        [CORE]: `export default [{ path: '', providers: [provideHttpClient(withInterceptors([auth]))] }];`,
      },
      CORE,
    ));

  it('of a module that the root module imports', () =>
    assertAdvises(
      {
        [CORE]: `@NgModule({ imports: [HttpClientModule], providers: [${BY_CLASS}] }) export class core {}`,
        [MODULE]: `${FROM_CORE}\n@NgModule({ imports: [core] }) export class AppModule {}`,
      },
      CORE,
      { standalone: false },
    ));

  it('of the server alone', () =>
    assertAdvises(
      {
        [SERVER_CONFIG]: `import { appConfig } from './app.config';
export const config = mergeApplicationConfig(appConfig, {
  providers: [provideHttpClient(withFetch(), withInterceptors([forwardCookie]))],
});`,
      },
      SERVER_CONFIG,
      { ssr: true },
    ));
});

describe('ng add writes withCache() beside', () => {
  const layouts: Record<string, Files> = {
    'an empty list': http('withInterceptors([])'),
    'our interceptor': http('withInterceptors([retrofitInterceptor()])', OURS),
    'our interceptors for one policy': http(
      'withInterceptors([authInterceptor(), commonParamsInterceptor(), loggingInterceptor()])',
    ),
    'our interceptor, renamed and in constants': http(
      'withInterceptors([...all])',
      `import { retrofitInterceptor as ours } from 'ngx-retrofit';
const one = ours();
const all = [one] as const;`,
    ),
    'HttpClientModule with no interceptor': config('importProvidersFrom(HttpClientModule)'),
    'an unused import and a comment': http(
      '/* withInterceptors([auth]) */',
      `import { HTTP_INTERCEPTORS, withInterceptorsFromDi } from '@angular/common/http';`,
    ),
    "a spec's interceptors": { 'src/app/app.spec.ts': `test([${BY_CLASS}]);` },
  };
  for (const [name, files] of Object.entries(layouts)) {
    it(name, async () => {
      const { changed, notes } = await run('ng-add', await newApp({}, files));

      assert.ok(changed[CONFIG].includes(RETROFIT), changed[CONFIG]);
      assert.doesNotMatch(notes, /withCache/);
    });
  }
});
