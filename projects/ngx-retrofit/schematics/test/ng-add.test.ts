import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import { angular, type Files, newApp, run, write } from './workspace';

const CONFIG = 'src/app/app.config.ts';

describe('ng add', () => {
  it('sets up a standalone app', async () => {
    const { changed, notes } = await run('ng-add', await newApp());

    assert.equal(notes, 'Next: ng generate ngx-retrofit:api users\n');
    assert.deepEqual(changed, {
      [CONFIG]: `import { ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import { provideRouter } from '@angular/router';
import { provideHttpClient } from '@angular/common/http';
import { provideRetrofit, withCache, withDevLogging, withTimeout } from 'ngx-retrofit';
import { withDevtools } from 'ngx-retrofit/devtools';

import { routes } from './app.routes';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(routes),
    provideHttpClient(),
    provideRetrofit({ baseUrl: '/api' }, withCache(), withDevLogging(), withTimeout(30000), withDevtools())
  ]
};
`,
    });
  });

  for (const [kind, options, file] of [
    ['a standalone app', {}, CONFIG],
    ['an NgModule app', { standalone: false }, 'src/app/app-module.ts'],
  ] as const) {
    it(`edits one file of ${kind}, and none the second time`, async () => {
      const first = await run('ng-add', await newApp(options), { baseUrl: '/v2', timeout: 5000 });
      const second = await run('ng-add', first.tree, { baseUrl: '/v3' });

      assert.deepEqual(Object.keys(first.changed), [file]);
      assert.match(
        first.changed[file],
        /\),\s+provideHttpClient\(\),\s+provideRetrofit\({ baseUrl: '\/v2' }, withCache\(\), withDevLogging\(\), withTimeout\(5000\), withDevtools\(\)\),?\n {2}]/,
      );
      assert.equal(second.warnings, '');
      assert.deepEqual(second.changed, {});
      assert.ok(second.notes.includes(`already set up in ${file}`));
    });
  }

  for (const baseUrl of [`/o'neil/"x"`, "\\'); evil(); ('", '/$&/$1/${x}/`', 'a\nb\\', '', '/é']) {
    it(`keeps the base URL ${JSON.stringify(baseUrl)} as text`, async () => {
      const { changed } = await run('ng-add', await newApp(), { baseUrl });

      const config = /provideRetrofit\((.*), withCache/.exec(changed[CONFIG])?.[1];
      assert.equal(runInNewContext(`(${config}).baseUrl`), baseUrl);
    });
  }

  for (const [how, files] of Object.entries<Files>({
    missing: { 'tsconfig.json': '{}' },
    'turned off by the app': {
      'tsconfig.app.json':
        '{ "extends": "./tsconfig", "compilerOptions": { "experimentalDecorators": false } }',
    },
  })) {
    it(`warns when experimentalDecorators is ${how}`, async () => {
      const { warnings, changed } = await run('ng-add', await newApp({}, files));

      assert.match(warnings, /"experimentalDecorators" is off in "shop".* in tsconfig\.app\.json/);
      assert.deepEqual(Object.keys(changed), [CONFIG]);
    });
  }

  it('finds experimentalDecorators in a package that the tsconfig extends', async () => {
    const app = await newApp(
      {},
      {
        'tsconfig.json': '{ "extends": ["@team/config/tsconfig.json"], /* ours */ }',
        'node_modules/@team/config/tsconfig.json':
          '{ "compilerOptions": { "experimentalDecorators": true } }',
      },
    );

    assert.doesNotMatch((await run('ng-add', app)).warnings, /experimentalDecorators/);
  });

  it('refuses a timeout that no timer can keep', async () => {
    for (const timeout of [0, -1, 2 ** 31]) {
      await assert.rejects(run('ng-add', await newApp(), { timeout }), /--timeout takes from 1 to/);
    }
  });

  it('says what to add by hand when it finds no bootstrap', async () => {
    const app = await newApp({}, { 'src/main.ts': 'startSomehow();' });

    await assert.rejects(run('ng-add', app), /from src\/main\.ts.*\n.*provideRetrofit\({ baseUrl/);
  });

  it('names an entry file that is missing', async () => {
    const app = await newApp();
    app.delete('src/main.ts');

    await assert.rejects(run('ng-add', app), /src\/main\.ts, does not exist/);
  });
});

describe('ng add in a workspace of several projects', () => {
  const withLibrary = async () => angular('library', { name: 'kit' }, await newApp());
  const withTwoApps = async () => angular('application', { name: 'admin' }, await withLibrary());

  it('takes the only application', async () => {
    const { changed } = await run('ng-add', await withLibrary());

    assert.deepEqual(Object.keys(changed), [CONFIG]);
  });

  it('sets up each named application by itself', async () => {
    const admin = await run('ng-add', await withTwoApps(), { project: 'admin' });
    const shop = await run('ng-add', admin.tree, { project: 'shop' });

    assert.deepEqual(Object.keys(admin.changed), [`projects/admin/${CONFIG}`]);
    assert.deepEqual(Object.keys(shop.changed), [CONFIG]);
  });

  it('leaves alone a config that belongs to another project', async () => {
    const workspace = write(await withTwoApps(), {
      'projects/admin/src/main.ts': `import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from '../../../src/app/app.config';
bootstrapApplication(App, appConfig);`,
    });

    const { changed } = await run('ng-add', workspace, { project: 'admin' });

    assert.deepEqual(Object.keys(changed), ['projects/admin/src/main.ts']);
  });

  it('lists the applications when the choice is open or wrong', async () => {
    const workspace = await withTwoApps();

    await assert.rejects(run('ng-add', workspace), /--project\. Choose one of: shop, admin\./);
    await assert.rejects(run('ng-add', workspace, { project: 'x' }), /no project "x".*shop, admin/);
    await assert.rejects(run('ng-add', workspace, { project: 'kit' }), /"kit" is a library/);
  });
});
