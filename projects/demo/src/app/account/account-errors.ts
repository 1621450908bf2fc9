import { BusinessError } from 'ngx-retrofit';

export class WrongPassword extends BusinessError {}

export class PhoneTaken extends BusinessError {}
