import { start } from '../size/app';
import { UserService } from '../size/user.service';
import { DelonApi } from '../speed/delon.api';

Object.assign(globalThis, { DelonApi });
start(UserService);
