import {
  type ApplicationConfig,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
  provideZonelessChangeDetection,
} from '@angular/core';
import { provideRouter, withComponentInputBinding, withInMemoryScrolling } from '@angular/router';
import { followSignOut } from './account/follow-sign-out';
import { routes } from './app.routes';
import { httpProviders } from './http.providers';
import { followOrders } from './orders/follow-orders';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideZonelessChangeDetection(),
    provideRouter(
      routes,
      withComponentInputBinding(),
      withInMemoryScrolling({ scrollPositionRestoration: 'enabled' }),
    ),
    httpProviders,
    provideAppInitializer(followOrders),
    provideAppInitializer(followSignOut),
  ],
};
