import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { baseUrlInterceptor } from './base-url.interceptor';
import { errorInterceptor } from './error.interceptor';
import { localeInterceptor } from './locale.interceptor';
import { logInterceptor } from './log.interceptor';
import { tokenInterceptor } from './token.interceptor';

export const providers = [
  provideHttpClient(
    withInterceptors([
      baseUrlInterceptor,
      errorInterceptor,
      tokenInterceptor,
      localeInterceptor,
      logInterceptor,
    ]),
  ),
];
