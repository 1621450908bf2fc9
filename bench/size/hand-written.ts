import { start } from './app';
import { UserService } from './user.service';

start(UserService);
