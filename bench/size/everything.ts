import * as library from 'ngx-retrofit';
import { start } from './app';
import { UserApi } from './user.api';

Object.assign(globalThis, { library });
start(UserApi, library.provideRetrofit({ baseUrl: '/api' }));
