import { signal } from '@angular/core';
import { provideRetrofit } from 'ngx-retrofit';
import { start } from './app';
import { UserApi } from './user.api';

// Angular's own code for signals, which any app has, is not counted against actions.
Object.assign(globalThis, { signal });
start(UserApi, provideRetrofit({ baseUrl: '/api' }));
