import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/dependencies.mjs';

/** In the repository, so that the app finds its packages. */
export const APP = join(ROOT, 'tmp/guide');

const BUILD = {
  builder: '@angular/build:application',
  options: {
    browser: 'main.ts',
    index: 'index.html',
    tsConfig: 'tsconfig.json',
    outputPath: 'dist',
    progress: false,
  },
};

/** What `ng new` would write, at its shortest. */
const FRAME = {
  'angular.json': JSON.stringify({
    version: 1,
    cli: { analytics: false, cache: { enabled: false } },
    projects: { desk: { projectType: 'application', root: '', architect: { build: BUILD } } },
  }),
  'tsconfig.json': JSON.stringify({
    extends: '../../tsconfig.json',
    // With no alias, 'ngx-retrofit' is the root package itself: the built library.
    compilerOptions: { types: [], paths: {} },
    include: ['*.ts'],
    exclude: ['*.spec.ts', 'specs.ts'],
  }),
  'index.html':
    '<!doctype html><html lang="en"><head><base href="/"></head><body><app-root></app-root></body></html>',
  'main.ts': `
    import { Component } from '@angular/core';
    import { bootstrapApplication } from '@angular/platform-browser';
    import { RouterOutlet } from '@angular/router';
    import { appConfig } from './app.config';

    @Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
    class App {}
    bootstrapApplication(App, appConfig);`,
  'specs.ts': `
    import '@angular/compiler';
    import { TestBed } from '@angular/core/testing';
    import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
    import './orders-page.spec';

    TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());`,
};

/** Writes the files that the guide shows, exactly as it shows them, and builds them for production. */
export function buildGuideApp(): void {
  rmSync(APP, { recursive: true, force: true });
  mkdirSync(APP, { recursive: true });
  const guide = readFileSync(join(ROOT, 'docs/guide.md'), 'utf8');
  const shown = [...guide.matchAll(/^```ts\n\/\/ (\S+)\n([^]*?)^```/gm)].map(([, name, code]) => [
    name,
    code,
  ]);
  for (const [name, text] of [...Object.entries(FRAME), ...shown])
    writeFileSync(join(APP, name), text);
  execFileSync(process.execPath, [join(ROOT, 'node_modules/@angular/cli/bin/ng.js'), 'build'], {
    cwd: APP,
    encoding: 'utf8',
  });
}
