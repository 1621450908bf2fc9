import { type Browser, chromium } from '@playwright/test';
import assert from 'node:assert/strict';
import { after, before, describe, it, type TestContext } from 'node:test';
import { BROWSER_FLAGS, ensureBrowser } from '../../scripts/browser.mjs';
import { type ApiServer, startApi } from './support/api-server';
import { buildApp, type BuiltApp } from './support/built-app';
import { buildNewApp } from './support/new-app';

const lineOf = (html: string) => /<output>(.*?)<\/output>/.exec(html)?.[1] ?? '';

describe('an @angular/ssr app whose server proxies /api', { timeout: 600_000 }, () => {
  let browser: Browser;
  let apiOfBuild: ApiServer;
  let app: BuiltApp;

  before(async () => {
    apiOfBuild = await startApi();
    app = await buildApp(apiOfBuild.origin);
    browser = await chromium.launch({ executablePath: await ensureBrowser(), args: BROWSER_FLAGS });
  });

  after(async () => {
    apiOfBuild.close();
    await browser?.close();
  });

  /** Starts the built server in front of a new back end. */
  async function start(test: TestContext, MAX_BODY?: string) {
    const api = await startApi();
    test.after(api.close);
    const origin = await app.serve(test, { API_ORIGIN: api.origin, MAX_BODY });
    return { origin, backEnd: api.backEnd };
  }

  /** Gives the HTML that was sent, and the line that shows once the app is stable. */
  async function hydrate(test: TestContext, url: string) {
    const page = await browser.newPage();
    test.after(() => page.close());
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

    const response = await page.goto(url);
    await page.waitForSelector('body[data-stable]');

    assert.deepEqual(errors, []);
    return { html: await response!.text(), line: await page.locator('output').textContent() };
  }

  it('is prerendered with its data, and with no warning', () => {
    assert.match(app.prerendered, /ng-version="22\./);
    assert.equal(lineOf(app.prerendered), 'Edition 1');
    assert.deepEqual(apiOfBuild.backEnd.pathsFrom('server'), ['/api/news']);
    assert.doesNotMatch(app.output, /ngx-retrofit:/);
  });

  it('hydrates the prerendered route, and nobody asks again', async (test) => {
    const { origin, backEnd } = await start(test);

    const { html, line } = await hydrate(test, `${origin}/prerendered`);

    assert.match(html, /ng-server-context="ssg"/);
    assert.equal(line, 'Edition 1');
    assert.deepEqual(backEnd.arrivals, []);
  });

  it('renders a route for each request, and the browser does not ask again', async (test) => {
    const { origin, backEnd } = await start(test);

    for (const edition of ['Edition 1', 'Edition 2']) {
      const { html, line } = await hydrate(test, `${origin}/rendered`);

      assert.match(html, /ng-server-context="ssr"/);
      assert.deepEqual([lineOf(html), line], [edition, edition]);
    }
    assert.deepEqual(backEnd.pathsFrom('browser'), []);
  });

  it("asks once for an answer past Angular's limit, and names the option", async (test) => {
    const { origin, backEnd } = await start(test);

    const { html, line } = await hydrate(test, `${origin}/large`);

    assert.match(lineOf(html), /^UnknownError: .*1 MB.*maxResponseBodySize/);
    assert.doesNotMatch(html, /query-secret/);
    assert.deepEqual(backEnd.pathsFrom('server'), ['/api/catalogue']);
    assert.equal(line, 'Catalogue', 'The browser has no limit.');
  });

  it('renders that answer once the option is raised', async (test) => {
    const { origin } = await start(test, '2000000');

    const html = await (await fetch(`${origin}/large`)).text();

    assert.equal(lineOf(html), 'Catalogue');
  });
});

describe('the build of an app as ng new --ssr makes it', { timeout: 600_000 }, () => {
  let output: string;
  before(async () => void (output = await buildNewApp()));

  for (const [title, warning] of [
    ['hangs', 'prerendering /, GET /api/news has had no answer'],
    ['fails', 'prerendering /, GET /api/catalogue failed'],
  ]) {
    it(`says why a call to /api ${title}, and what to set`, () => {
      const line = output.split('\n').find((line) => line.includes(warning));

      assert.ok(line, output);
      assert.match(line, /relative URL.*server\.ts.*RenderMode\.Server/);
      assert.doesNotMatch(line, /query-secret/);
    });
  }
});
