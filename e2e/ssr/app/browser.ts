import '@angular/compiler';
import { inject, PendingTasks, provideAppInitializer } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './config';
import { Root } from './page';
import { scenarioAt } from './scenario';
import { Session } from './session';

const scenario = scenarioAt(new URL(location.href));
const token = /token=([\w-]+)/.exec(document.cookie)?.[1];

// Only these nodes have the mark, so it shows which of them hydration has kept.
document.querySelectorAll('output').forEach((line) => Reflect.set(line, 'isFromServer', true));

const app = await bootstrapApplication(Root, {
  providers: [
    ...appConfig(scenario).providers,
    { provide: Session, useValue: new Session(scenario, token) },
    scenario.staysHydrating ? provideAppInitializer(() => void inject(PendingTasks).add()) : [],
  ],
});
await app.whenStable();
document.body.dataset['stable'] = 'yes';
