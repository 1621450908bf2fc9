import { createAction, liveResource, provideRetrofit, Updates, withCache } from 'ngx-retrofit';
import { start } from './app';
import { UserApi } from './user.api';

Object.assign(globalThis, { liveResource, createAction, Updates });
start(UserApi, provideRetrofit({ baseUrl: '/api' }, withCache()));
