import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ng } from './ng';

const APP = join(import.meta.dirname, '../new-app');

/** The first call waits for as long as `ng add` lets it. The second gives up early. */
const ROOT_COMPONENT = `import { Component, inject } from '@angular/core';
import { Api, asObservable, GET, Query, Timeout, toState } from 'ngx-retrofit';

@Api()
class ShopApi {
  @GET('news')
  news(@Query('key') key: string) {
    return asObservable();
  }

  @GET('catalogue')
  @Timeout(1000)
  catalogue(@Query('key') key: string) {
    return asObservable();
  }
}

@Component({ selector: 'app-root', template: '' })
export class App {
  constructor() {
    inject(ShopApi).news('query-secret').pipe(toState()).subscribe();
    inject(ShopApi).catalogue('query-secret').pipe(toState()).subscribe();
  }
}
`;

/** Builds what `ng new --ssr` makes, with calls to `/api` added, and gives the build's output. */
export async function buildNewApp(): Promise<string> {
  await generate();
  const source = (file: string) => join(APP, 'src/app', file);
  writeFileSync(source('app.ts'), ROOT_COMPONENT);
  const config = readFileSync(source('app.config.ts'), 'utf8').replace(
    'providers: [',
    "$&provideRetrofit({ baseUrl: '/api' }, withTimeout(30_000)), ",
  );
  writeFileSync(
    source('app.config.ts'),
    `import { provideRetrofit, withTimeout } from 'ngx-retrofit';\n${config}`,
  );
  // The build fails if Angular gives the page up before the call times out.
  return ng(APP, ['build']).catch(({ stdout, stderr }) => stdout + stderr);
}

/** Runs the schematic behind `ng new`, since the command refuses to run below a workspace. */
async function generate(): Promise<void> {
  const manifest = createRequire(import.meta.url).resolve('@schematics/angular/package.json');
  const runner = new SchematicTestRunner('angular', join(manifest, '../collection.json'));
  const options = { name: 'shop', directory: '.', version: '22.0.0', ssr: true };
  const tree = await runner.runSchematic('ng-new', options);
  for (const file of tree.files) {
    mkdirSync(dirname(join(APP, file)), { recursive: true });
    writeFileSync(join(APP, file), tree.read(file)!);
  }
}
