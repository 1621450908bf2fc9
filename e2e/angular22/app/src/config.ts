import { provideHttpClient } from '@angular/common/http';
import type { ApplicationConfig } from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { provideRetrofit, withEnvelope, withRetry, withTimeout } from 'ngx-retrofit';
import { Page } from './page';

export const appConfig: ApplicationConfig = {
  providers: [
    provideRouter([
      { path: 'prerendered', component: Page, data: { call: 'news' } },
      { path: 'rendered', component: Page, data: { call: 'news' } },
      { path: 'large', component: Page, data: { call: 'catalogue' } },
    ]),
    provideClientHydration(),
    provideHttpClient(),
    provideRetrofit(
      { baseUrl: '/api' },
      withEnvelope({ success: 1 }),
      withRetry({ delay: 10 }),
      withTimeout(20_000),
    ),
  ],
};
