import '@angular/compiler';
import { type ApplicationConfig, enableProdMode } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { appConfig } from './config';
import { Root } from './page';
import { scenarioAt } from './scenario';
import { Session } from './session';

if (!process.env['RENDER_IN_DEV_MODE']) enableProdMode();
// The CLI defines this in a server's bundle. `provideClientHydration()` reads it as it is called.
globalThis.ngServerMode = true;

const DOCUMENT = `<!doctype html>
<html><head><base href="/"><link rel="icon" href="data:,"></head>
<body><app-root></app-root><script type="module" src="/main.js"></script></body></html>`;

/** A real server makes its config once, so state that a feature kept would reach every user. */
const configs = new Map<string, ApplicationConfig>();

/** The HTML of a page, for the user with this token. */
export function render(url: URL, token: string | undefined): Promise<string> {
  const scenario = scenarioAt(url);
  const config = configs.get(url.search) ?? appConfig(scenario);
  configs.set(url.search, config);

  const session = new Session(scenario, scenario.anonymousRender ? undefined : token);
  const providers = [
    ...config.providers,
    provideServerRendering(),
    { provide: Session, useValue: session },
  ];
  return renderApplication((context) => bootstrapApplication(Root, { providers }, context), {
    document: DOCUMENT,
    url: url.href,
    allowedHosts: [url.hostname],
  });
}
