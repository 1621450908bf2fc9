import {
  injectMutation,
  injectQuery,
  provideTanStackQuery,
  QueryClient,
} from '@tanstack/angular-query-experimental';
import { start } from '../size/app';
import { UserService } from '../size/user.service';

Object.assign(globalThis, { injectQuery, injectMutation });
start(UserService, provideTanStackQuery(new QueryClient()));
