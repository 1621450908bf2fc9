import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CONFIG, MODULE, SERVER_CONFIG } from './layout';
import { type Files, newApp, run, setOption } from './workspace';

const ROUTES = 'src/app/app.routes.server.ts';
const ABSOLUTE = { baseUrl: 'https://api.example.com' };

describe('ng add in an app with SSR', () => {
  for (const [kind, options, shared, server] of [
    ['a standalone app', {}, CONFIG, SERVER_CONFIG],
    ['an NgModule app', { standalone: false }, MODULE, 'src/app/app.module.server.ts'],
  ] as const) {
    it(`gives only the server of ${kind} fetch, once`, async () => {
      const { changed, tree } = await run('ng-add', await newApp({ ...options, ssr: true }));

      assert.deepEqual(Object.keys(changed).sort(), [shared, server].sort());
      assert.match(changed[shared], /provideHttpClient\(\),\s+provideRetrofit\(/);
      assert.match(changed[server], /serverRoutes\)\),\s+provideHttpClient\(withFetch\(\)\)\s*]/);
      assert.match(
        changed[server],
        /{ provideHttpClient, withFetch } from '@angular\/common\/http'/,
      );
      assert.deepEqual((await run('ng-add', tree)).changed, {});
    });
  }

  const providing = (provider: string) => ({
    [CONFIG]: `export const appConfig = { providers: [${provider}] };`,
  });
  for (const [why, files] of Object.entries<Files>({
    'Angular 22 is installed': {
      'node_modules/@angular/core/package.json': '{ "version": "22.0.1" }',
    },
    'Angular 22 is asked for': {
      'package.json': '{ "dependencies": { "@angular/core": "^22.0.0" } }',
    },
    'the app has fetch': providing('provideHttpClient(withFetch())'),
    'the app has a back end of its own': providing('{ provide: HttpBackend, useClass: Own }'),
  })) {
    it(`leaves the server alone if ${why}`, async () => {
      const { changed } = await run('ng-add', await newApp({ ssr: true }, files));

      assert.deepEqual(Object.keys(changed), [CONFIG]);
    });
  }

  it('says what to add where the server has no providers of its own', async () => {
    const files = { [SERVER_CONFIG]: `export { appConfig as config } from './app.config';` };

    const { changed, warnings } = await run('ng-add', await newApp({ ssr: true }, files));

    assert.deepEqual(Object.keys(changed), [CONFIG]);
    assert.match(warnings, /give it provideHttpClient\(withFetch\(\)\)/);
  });
});

describe('ng add warns where calls will not reach a back end', () => {
  it('under ng serve, unless there is a proxy or the base URL is absolute', async () => {
    const proxied = setOption(await newApp(), 'serve', 'proxyConfig', 'proxy.conf.json');

    assert.match(
      (await run('ng-add', await newApp())).warnings,
      /^Under "ng serve".*proxyConfig.*\n$/,
    );
    assert.equal((await run('ng-add', proxied)).warnings, '');
    assert.equal((await run('ng-add', await newApp(), ABSOLUTE)).warnings, '');
  });

  it('in a server render and in the build of a new app with SSR', async () => {
    const { warnings } = await run('ng-add', await newApp({ ssr: true }));

    assert.match(warnings, /In a server render, "\/api".*server\.ts/);
    assert.match(warnings, /app\.routes\.server\.ts prerenders.*RenderMode\.Server/);
  });

  it('in the build alone, if the base URL is absolute', async () => {
    const { warnings } = await run('ng-add', await newApp({ ssr: true }), ABSOLUTE);

    assert.match(warnings, /^\S+ prerenders.*the back end must be up then.*\n$/);
  });

  it('of prerendering only where the routes or the build ask for it', async () => {
    const newRenderedApp = () =>
      newApp({ ssr: true }, { [ROUTES]: 'export const serverRoutes = [];' });
    const prerendered = setOption(await newRenderedApp(), 'build', 'prerender', true);

    assert.equal((await run('ng-add', await newRenderedApp(), ABSOLUTE)).warnings, '');
    assert.match((await run('ng-add', prerendered, ABSOLUTE)).warnings, /angular\.json prerenders/);
  });
});
