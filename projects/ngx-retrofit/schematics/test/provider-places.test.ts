import { describe, it } from 'node:test';
import { assertAdds, BOTH, CONFIG, MAIN, MODULE, RETROFIT, SERVER_CONFIG } from './layout';
import type { Files } from './workspace';

const BOOTSTRAP = `import { bootstrapApplication } from '@angular/platform-browser';\n`;
const NG_MODULE = `import { NgModule } from '@angular/core';\n`;
const IMPORT_CONFIG = `import { appConfig } from './app/app.config';\n`;
const MERGE = `«mergeApplicationConfig({ providers: [${BOTH}] }, »`;

const config = (value: string, above = ''): Files => ({
  [CONFIG]: `${above}\nexport const appConfig = ${value};`,
});
const main = (body: string): Files => ({ [MAIN]: BOOTSTRAP + body });
const appModule = (metadata: string, above = ''): Files => ({
  [MODULE]: `${NG_MODULE}${above}\n@NgModule(${metadata})\nexport class AppModule {}`,
});
const LIST = config(`{ providers: [a()«, ${BOTH}»] }`);

const STANDALONE: Record<string, Files> = {
  'an empty list': config(`{ providers: [«${BOTH}»] }`),
  'no providers': config(`{«providers: [${BOTH}]»}`),
  'a quoted key': config(`{ 'providers': [a()«, ${BOTH}»] }`),
  satisfies: config(`{ providers: [a()«, ${BOTH}»] } satisfies ApplicationConfig`),
  'a cast list with comments': config(
    `{ providers: [\n\ta(), // why«\n\tprovideHttpClient(),\n\t${RETROFIT},»\n] as Provider[] }`,
  ),
  'a comment and no last comma': config(
    `({ providers: [\n  a()«,» // why«\n  provideHttpClient(),\n  ${RETROFIT}»\n] })`,
  ),
  'a list in a constant': config(`{ providers: «[${BOTH}, ...»ALL«]» }`, 'const ALL = [a()];'),
  'a shorthand': config(`{ «providers: [${BOTH}, ...»providers«]» }`, 'const providers = [];'),
  'a spread config': config('{ ...base }', `const base = { providers: [a()«, ${BOTH}»] };`),
  'a spread that overrides the list': config(
    '{ providers: [], ...base }',
    `const base = { providers: [a()«, ${BOTH}»] };`,
  ),
  'merged configs': config(
    'merge(base, { providers: [] })',
    `import { mergeApplicationConfig as merge } from '@angular/core';
const base = { providers: [«${BOTH}»] };`,
  ),
  'no config': main(`bootstrapApplication(App«, { providers: [${BOTH}] }»,);`),
  'an inline config': main(`bootstrapApplication(App, { providers: [a()«, ${BOTH}»] });`),
  'a function that makes the config': {
    ...main(`${IMPORT_CONFIG}load().then((env) => bootstrapApplication(App, appConfig(env)));`),
    ...config(`(env) => { return { providers: [a(() => { return env; })«, ${BOTH}»] }; }`),
  },
  'a choice of configs': main(`bootstrapApplication(App, ${MERGE}live ? one : other«)»);`),
  'a spread from a package': main(
    `import { base } from 'kit';\nbootstrapApplication(App, ${MERGE}{ ...base }«)»);`,
  ),
  'a config that is made of itself': main(
    `const loop = { ...loop };\nbootstrapApplication(App, ${MERGE}loop«)»);`,
  ),
  'a path alias and a barrel': {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@app": ["./src/app/index.ts"] } } }',
    'src/app/index.ts': `export { appConfig as config } from './app.config';`,
    ...main(`import { config } from '@app';\nbootstrapApplication(App, config);`),
    ...LIST,
  },
  'a default export': {
    ...main(`import config from './app/app.config.js';\nbootstrapApplication(App, config);`),
    [CONFIG]: `export default { providers: [«${BOTH}»] };`,
  },
  'a config that is imported late': {
    ...main(`const { appConfig: late } = await import('./app/app.config');
bootstrapApplication(App, late);`),
    ...LIST,
  },
  'custom elements and no root component': {
    [MAIN]: `${IMPORT_CONFIG}createApplication(appConfig);`,
    ...LIST,
  },
  'a start in a second file': {
    [MAIN]: `import('./bootstrap');`,
    'src/bootstrap.ts': `${BOOTSTRAP}${IMPORT_CONFIG}bootstrapApplication(App, appConfig);`,
    ...LIST,
  },
};

const WITH_MODULES: Record<string, Files> = {
  'no providers': appModule(`{\n  bootstrap: [App],«\n  providers: [${BOTH}],»\n}`),
  'a list in a constant': appModule(`{ providers: «[${BOTH}, ...»ALL«]» }`, 'const ALL = [];'),
  'a shorthand': appModule(`{ «providers: [${BOTH}, ...»providers«]» }`, 'const providers = [];'),
  'another module first in the file': appModule(
    `{ providers: [a()«, ${BOTH}»] }`,
    '@NgModule({ providers: [a()] })\nclass Other {}',
  ),
  'a module that is loaded late': {
    [MAIN]: `import('./app/app-module').then((m) => platform.bootstrapModule(m.AppModule));`,
    ...appModule(`{ providers: [«${BOTH}»] }`),
  },
};

const FETCH = 'provideHttpClient(withFetch())';
const SHARED = {
  ...LIST,
  [SERVER_CONFIG]: `import { appConfig } from './app.config';
export const config = mergeApplicationConfig(appConfig, { providers: [b()«, ${FETCH}»] });`,
};

const WITH_SSR: Record<string, Files> = {
  'a browser config on top of the shared one': {
    ...main(`${IMPORT_CONFIG}bootstrapApplication(App, { providers: [...appConfig.providers] });`),
    ...SHARED,
  },
  'a browser config merged in front': {
    ...main(
      `${IMPORT_CONFIG}bootstrapApplication(App, mergeApplicationConfig({ providers: [] }, appConfig));`,
    ),
    ...SHARED,
  },
  'a shared config that the browser imports late': {
    ...main(`import('./app/app.config').then((m) => bootstrapApplication(App, m.appConfig));`),
    ...SHARED,
  },
  'nothing shared': {
    ...LIST,
    [SERVER_CONFIG]: `export const config = { providers: [b()«, ${FETCH}, ${RETROFIT}»] };`,
  },
};

for (const [kind, options, layouts] of [
  ['a standalone app', {}, STANDALONE],
  ['an NgModule app', { standalone: false }, WITH_MODULES],
  ['an app with SSR', { ssr: true }, WITH_SSR],
] as const) {
  describe(`ng add finds the root providers of ${kind}`, () => {
    for (const [name, files] of Object.entries(layouts)) {
      it(`with ${name}`, () => assertAdds(files, options));
    }
  });
}
