import { createAction, live, provideRetrofit } from 'ngx-retrofit';
import { start } from './app';
import { UserApi } from './user.api';

Object.assign(globalThis, { live, createAction });
start(UserApi, provideRetrofit({ baseUrl: '/api' }));
