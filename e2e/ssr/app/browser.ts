import '@angular/compiler';
import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './config';
import { Root } from './page';
import { scenarioAt } from './scenario';
import { Session } from './session';

const scenario = scenarioAt(new URL(location.href));
const token = /token=([\w-]+)/.exec(document.cookie)?.[1];

const app = await bootstrapApplication(Root, {
  providers: [
    ...appConfig(scenario).providers,
    { provide: Session, useValue: new Session(scenario, token) },
  ],
});
await app.whenStable();
document.body.dataset['stable'] = 'yes';
