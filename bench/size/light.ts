import {
  provideRetrofit,
  withToken,
  withCommonParams,
  withEnvelope,
  withDevLogging,
} from 'ngx-retrofit';
import { start } from './app';
import { UserApi } from './user.api';

start(
  UserApi,
  provideRetrofit(
    { baseUrl: '/api' },
    withEnvelope({ success: 0 }),
    withCommonParams({ query: { device: 'web' } }),
    withToken({ token: () => localStorage.getItem('token') }),
    withDevLogging(),
  ),
);
