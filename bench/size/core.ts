import { provideRetrofit } from 'ngx-retrofit';
import { start } from './app';
import { UserApi } from './user.api';

start(UserApi, provideRetrofit({ baseUrl: '/api' }));
