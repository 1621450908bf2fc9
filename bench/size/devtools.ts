import { provideRetrofit } from 'ngx-retrofit';
import { withDevtools } from 'ngx-retrofit/devtools';
import { start } from './app';
import { UserApi } from './user.api';

start(UserApi, provideRetrofit({ baseUrl: '/api' }, withDevtools()));
