import { expect, type Page } from '@playwright/test';
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/dependencies.mjs';
import { findContentFaults, pack } from '../../scripts/package/contents.mjs';
import type { Folder } from './support/folder';
import { createApp, importWhole, startFrom, type Toolchain } from './support/new-app';
import { assertShows, visit } from './support/visit';

interface Trial {
  readonly major: number;
  readonly source: string;
  readonly toolchain: Toolchain;
  /** The feature that picks the back end which is not this major's default. */
  readonly otherBackEnd: 'withFetch' | 'withXhr';
  add(app: Folder): Promise<string>;
}

const TRIALS: Trial[] = [
  {
    major: 21,
    source: 'the packed tarball',
    toolchain: { cli: manifest.devDependencies['@angular/cli'] },
    otherBackEnd: 'withFetch',
    async add(app) {
      const { tarball } = await pack(app.path);
      return app.run(`ng add "${tarball}" --skip-confirmation`);
    },
  },
  {
    major: 22,
    source: 'a git URL',
    toolchain: { cli: '22.3.1', node: '24.21.0' },
    otherBackEnd: 'withXhr',
    async add(app) {
      await app.install(`"git+${pathToFileURL(resolve(ROOT))}"`);
      return app.run('ng add ngx-retrofit');
    },
  },
];

const CONFIG = 'src/app/app.config.ts';
const SITE = 'dist/shop/browser';
const INSPECTOR = 'ngx-retrofit-devtools';
const OPTIONAL_PEERS = Object.keys(manifest.peerDependenciesMeta);
const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => manifest.name + subpath.slice(1));

async function assertUpload(page: Page, onXhr: boolean): Promise<void> {
  // Fetch cannot tell how far an upload is.
  await assertShows(page, {
    'upload-result': '2000000 bytes',
    'upload-progress': onXhr ? '100%' : '',
  });
}

/** The steps build on one another, as they do for a user. */
function describeTrial({ major, source, toolchain, otherBackEnd, add }: Trial): void {
  let parent: string;
  let app: Folder;
  const open = (path: string, use: (page: Page) => Promise<void>) =>
    visit(join(app.path, SITE), path, use);

  before(async () => {
    parent = mkdtempSync(join(tmpdir(), `ngx-retrofit-${major}-`));
    app = await createApp(parent, toolchain);
  });

  after(() => rmSync(parent, { recursive: true, force: true, maxRetries: 3 }));

  it(`is set up by ng add, from ${source}`, async () => {
    const output = await add(app);

    const { version } = JSON.parse(app.read('node_modules/@angular/core/package.json'));
    assert.equal(parseInt(version), major);
    assert.ok(JSON.parse(app.read('package.json')).dependencies['ngx-retrofit']);
    assert.match(
      app.read(CONFIG),
      /provideHttpClient\(\),\s+provideRetrofit\(\s*{ baseUrl: '\/api'/,
    );
    assert.match(app.read(CONFIG), /withCache\(\)/);
    assert.match(app.read(CONFIG), /withDevLogging\(\)/);
    assert.match(app.read(CONFIG), /withDevtools\(\)/);
    assert.match(output, /proxyConfig/);
    assert.doesNotMatch(output, /experimentalDecorators/);
  });

  it('has the built library and nothing else', () => {
    assert.deepEqual(findContentFaults(app.list('node_modules/ngx-retrofit')), []);
  });

  it('is not changed by a second ng add', async () => {
    const sources = () => app.list('src/app').map((file) => app.read(`src/app/${file}`));
    const before = sources();

    assert.match(await app.run('ng add ngx-retrofit'), /already set up/);
    assert.deepEqual(sources(), before);
  });

  it('passes the generated spec, and one with a fake', async () => {
    await app.run('ng generate ngx-retrofit:api users');
    startFrom(app, 'plain');

    const output = await app.run('ng test --watch=false --include "**/*.api.spec.ts"');

    assert.match(output, /Tests +4 passed \(4\)/);
  });

  it('builds for production with none of the optional peers', async () => {
    app.replace(CONFIG, 'withDevLogging()', 'withDevLogging(), ...FEATURES');
    app.write(CONFIG, `import { FEATURES } from './plain/features';\n${app.read(CONFIG)}`);
    // Angular 22's Sass compiler brings one of them along, and this app has no Sass.
    for (const peer of OPTIONAL_PEERS) {
      rmSync(join(app.path, 'node_modules', peer), { recursive: true, force: true });
    }

    const output = await app.run('ng build --configuration production');

    assert.doesNotMatch(output, /\[WARNING]/);
  });

  it('renders a call, shows a domain error and uploads', () =>
    open('/', async (page) => {
      await assertShows(page, { user: 'User 7', 'domain-error': '"wrong" is not the password' });
      await assertUpload(page, otherBackEnd !== 'withXhr');
    }));

  it('injects services in every way, with their names minified', () =>
    open('/', (page) =>
      assertShows(page, {
        subclass: 'parent/root child/root',
        constructor: 'above/north below/north heir/north',
        'component-providers': 'parent/component above/component-north',
        'field-initialiser': 'field/first',
        'one-name': 'one/a other/b',
        'class-name': /^[\w$]{1,3}$/,
      }),
    ));

  it('has nothing of the inspector in its production build', async () => {
    const scripts = app.list(SITE).filter((file) => file.endsWith('.js'));
    const code = scripts.map((file) => app.read(`${SITE}/${file}`)).join('\n');

    // Of the panel, its styles, the recorder and the faults.
    for (const trace of [INSPECTOR, '--warning-band', 'curl --globoff', 'by the inspector']) {
      assert.ok(!code.includes(trace), `The bundle holds "${trace}".`);
    }
  });

  it('shows its calls in the inspector in a development build', async () => {
    await app.run('ng build --configuration development');

    await open('/', async (page) => {
      await assertShows(page, { user: 'User 7', 'domain-error': /not the password/ });
      const inspector = page.locator(INSPECTOR);
      await inspector.getByRole('button', { name: 'HTTP' }).click();
      await inspector.getByRole('button', { name: 'code 0 AccountApi.login' }).click();

      const details = inspector.getByRole('region', { name: 'The picked call' });
      await expect(details).toContainText('POST /api/account/login', { timeout: 60_000 });
    });
  });

  it('imports every entry point once the optional peers are there', async () => {
    const { version } = JSON.parse(app.read('node_modules/@angular/core/package.json'));
    const ranges: Record<string, string> = {
      ...manifest.peerDependencies,
      // Angular's packages need each other at exactly one version.
      '@angular/forms': version,
      '@angular/router': version,
    };
    await app.install(OPTIONAL_PEERS.map((peer) => `"${peer}@${ranges[peer]}"`).join(' '));
    startFrom(app, 'with-peers');
    importWhole(app, ENTRY_POINTS);
    app.replace(CONFIG, '{ provideHttpClient }', `{ provideHttpClient, ${otherBackEnd} }`);
    app.replace(CONFIG, 'provideHttpClient()', `provideHttpClient(${otherBackEnd}())`);
    app.replace('tsconfig.json', '"skipLibCheck": true', '"skipLibCheck": false');

    await app.run('ng build --configuration production');

    await open('/formats', async (page) => {
      await assertShows(page, { xml: 'In XML', protobuf: 'In protobuf' });
      const exports = await page.evaluate<Record<string, string[]>>('entryPoints');
      assert.deepEqual(
        ENTRY_POINTS.filter((name) => exports[name].length > 0),
        ENTRY_POINTS,
      );
    });
  });

  it(`uploads ${otherBackEnd}()`, () =>
    open('/', (page) => assertUpload(page, otherBackEnd === 'withXhr')));

  it("injects from a route's providers, and redirects on expiry", () =>
    open('/orders?page=2', async (page) => {
      await assertShows(page, { 'route-providers': 'child/route above/route-north' });

      await page.getByRole('button', { name: 'Expire' }).click();

      await assertShows(page, { login: 'Sign in' });
      const { pathname, searchParams } = new URL(page.url());
      assert.deepEqual([pathname, searchParams.get('returnUrl')], ['/login', '/orders?page=2']);
    }));
}

describe('a new app', { concurrency: true }, () => {
  for (const trial of TRIALS) {
    describe(`on Angular ${trial.major}`, { concurrency: false }, () => describeTrial(trial));
  }
});
