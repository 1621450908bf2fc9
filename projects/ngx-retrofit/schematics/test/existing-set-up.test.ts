import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertAdds, BOTH, CONFIG, MODULE, RETROFIT } from './layout';
import { type Files, newApp, run } from './workspace';

const HTTP = `import { HttpClientModule, provideHttpClient } from '@angular/common/http';\n`;
const CORE = 'src/app/core.ts';
const FROM_CORE = `import { core } from './core';`;

const config = (list: string, above = ''): Files => ({
  [CONFIG]: `${above}\nexport const appConfig = { providers: [${list}] };`,
});
const besideOwnHttp = (list: string, above?: string) => config(`${list}«, ${RETROFIT}»`, above);

describe('ng add keeps the HTTP set-up of the root injector', () => {
  const layouts: Record<string, Files> = {
    'in the list': besideOwnHttp('provideHttpClient(withFetch())', HTTP),
    'under another name': besideOwnHttp(
      'http()',
      `import { provideHttpClient as http } from '@angular/common/http';`,
    ),
    'through a namespace': besideOwnHttp(
      'http.provideHttpClient()',
      `import * as http from '@angular/common/http';`,
    ),
    'as HttpClientModule': besideOwnHttp('importProvidersFrom(HttpClientModule)', HTTP),
    'in a function of another file': {
      ...besideOwnHttp('core()', FROM_CORE),
      [CORE]: `${HTTP}export function core() { return [provideHttpClient()]; }`,
    },
    "in a module's static method": {
      ...besideOwnHttp('importProvidersFrom(core.forRoot())', FROM_CORE),
      [CORE]: `${HTTP}export class core {
  static forRoot() { return { ngModule: core, providers: [provideHttpClient()] }; }
}`,
    },
    'as a back end of its own': besideOwnHttp('{ provide: HttpBackend, useClass: Native }'),
  };
  for (const [name, files] of Object.entries(layouts)) it(name, () => assertAdds(files));

  it('in a module that the root module imports', () =>
    assertAdds(
      {
        [CORE]: `${HTTP}@NgModule({ exports: [HttpClientModule] }) export class core {}`,
        [MODULE]: `${FROM_CORE}
@NgModule({ imports: [core]«, providers: [${RETROFIT}]» }) export class AppModule {}`,
      },
      { standalone: false },
    ));
});

describe('ng add adds provideHttpClient when the app has it only', () => {
  const layouts: Record<string, Files> = {
    'in a comment, a string and an import': config(
      `/* provideHttpClient() */ a('provideRetrofit()')«, ${BOTH}»`,
      HTTP,
    ),
    'in a route': {
      ...config(`provideRouter(core)«, ${BOTH}»`, FROM_CORE),
      [CORE]: `${HTTP}export const core = [{ path: 'a', providers: [provideHttpClient()] }];`,
    },
    'in a spec': {
      ...config(`«${BOTH}»`),
      'src/app/app.spec.ts': `${HTTP}test([provideHttpClient(), provideRetrofit({})]);`,
    },
  };
  for (const [name, files] of Object.entries(layouts)) it(name, () => assertAdds(files));
});

describe('ng add changes nothing when ngx-retrofit is set up', () => {
  it('by RetrofitModule', () =>
    assertAdds(config('importProvidersFrom(RetrofitModule.forRoot({}))')));

  it('in a lazy route, under another name', () =>
    assertAdds({
      ...config(`provideRouter([{ path: 'a', loadChildren: () => import('./core') }])`),
      [CORE]: `import { provideRetrofit as client } from 'ngx-retrofit';
export default [{ path: '', providers: [client({})] }];`,
    }));
});

describe('the imports that ng add writes', () => {
  const BODY = 'export const appConfig = { providers: [] };';
  const afterAdd = async (text: string) =>
    (await run('ng-add', await newApp({}, { [CONFIG]: text }))).changed[CONFIG];

  it('join an import of values, and no import of types or of a namespace', async () => {
    const text = await afterAdd(`import type { HttpEvent } from '@angular/common/http';
import * as retrofit from 'ngx-retrofit';
import { withDevLogging as log } from 'ngx-retrofit'; // why
${BODY}`);

    assert.equal(
      text,
      `import type { HttpEvent } from '@angular/common/http';
import * as retrofit from 'ngx-retrofit';
import { withDevLogging as log, provideRetrofit, withCache, withTimeout } from 'ngx-retrofit'; // why
import { provideHttpClient } from '@angular/common/http';
import { withDevtools } from 'ngx-retrofit/devtools';
export const appConfig = { providers: [${BOTH.replace('withDevLogging', 'log')}] };`,
    );
  });

  it("give way to the app's own names", async () => {
    const text = await afterAdd(`import { withDevLogging } from './log';\n${BODY}`);

    assert.match(
      text,
      /{ provideRetrofit, withCache, withDevLogging as withDevLogging2, withTimeout }/,
    );
    assert.match(text, /, withDevLogging2\(\), /);
  });

  for (const cast of ['', ' as Config']) {
    it(`keep a byte-order mark and Windows line ends${cast && ', also with a cast'}`, async () => {
      const file = (imports: string, added: string) =>
        `\uFEFF// é\nimport { a } from 'a';\n${imports}export const appConfig = {
  providers: [\n    a(),\n${added}  ],\n}${cast};\n`.replaceAll('\n', '\r\n');

      assert.equal(
        await afterAdd(file('', '')),
        file(
          `import { provideHttpClient } from '@angular/common/http';
import { provideRetrofit, withCache, withDevLogging, withTimeout } from 'ngx-retrofit';
import { withDevtools } from 'ngx-retrofit/devtools';\n`,
          `    provideHttpClient(),\n    ${RETROFIT},\n`,
        ),
      );
    });
  }
});
