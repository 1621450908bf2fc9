import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './config';
import { Root } from './page';

bootstrapApplication(Root, appConfig)
  .then((app) => app.whenStable())
  .then(() => (document.body.dataset['stable'] = 'yes'));
