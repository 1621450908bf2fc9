import { randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';
import { Code, Refusal } from '../http/envelope';
import type { User } from '../models';

/** Public: the login page shows it. */
export const DEMO_ACCOUNT = { name: 'Demo Clerk', phone: '5550100', password: 'open-sesame' };

interface Account {
  user: User;
  salt: Buffer;
  hash: Buffer;
}

const hashOf = (password: string, salt: Buffer): Buffer => scryptSync(password, salt, 32);
const digitsOf = (phone: string): string => phone.replace(/\D/g, '');

export class Accounts {
  private readonly byPhone = new Map<string, Account>();

  constructor() {
    this.register(DEMO_ACCOUNT.name, DEMO_ACCOUNT.phone, DEMO_ACCOUNT.password);
  }

  register(name: string, phone: string, password: string): User {
    if (this.byPhone.has(digitsOf(phone))) {
      throw new Refusal(Code.phoneTaken, 'This phone number is already taken.');
    }
    const user = { id: this.byPhone.size + 1, name, phone };
    const salt = randomBytes(16);
    this.byPhone.set(digitsOf(phone), { user, salt, hash: hashOf(password, salt) });
    return user;
  }

  verify(phone: string, password: string): User {
    const account = this.byPhone.get(digitsOf(phone));
    if (!account || !timingSafeEqual(account.hash, hashOf(password, account.salt))) {
      throw new Refusal(Code.wrongPassword, 'Wrong password for this phone number.');
    }
    return account.user;
  }
}
