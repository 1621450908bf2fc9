import { ServiceBuilder } from 'ts-retrofit';
import { start } from '../size/app';
import { UserService } from '../size/user.service';
import { TsRetrofitApi } from '../speed/ts-retrofit.api';

Object.assign(globalThis, { api: new ServiceBuilder().build(TsRetrofitApi) });
start(UserService);
