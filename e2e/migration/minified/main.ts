import '@angular/compiler';
import { provideHttpClient } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { provideRetrofit, withEnvelope, withToken } from 'ngx-retrofit';
import { firstValueFrom } from 'rxjs';
import { UserApi } from './user.api';

const app = createApplication({
  providers: [
    provideHttpClient(),
    provideRetrofit({ baseUrl: '/api' }, withEnvelope({ success: 0 }), withToken({})),
  ],
});

/** Makes a call that fails, prints its error, and gives what a reporter would read of it. */
async function printFailure(id: string): Promise<unknown> {
  const api = (await app).injector.get(UserApi);
  return firstValueFrom(api.get(id)).catch((error) => {
    console.error(error);
    return { stack: error.stack, message: error.message, endpoint: error.endpoint };
  });
}

Object.assign(window, { printFailure });
