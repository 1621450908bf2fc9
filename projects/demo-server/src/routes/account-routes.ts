import type { Response } from 'express';
import { z } from 'zod';
import { PRIVATE_COOKIE, readCookie } from '../http/credentials';
import { type Operation, operation } from '../http/operation';
import { Session, User } from '../models';
import type { Accounts } from '../store/accounts';
import { REFRESH_TOKEN_MS, type Sessions, type Tokens } from '../store/sessions';

const COOKIE = 'refresh_token';
const COOKIE_OPTIONS = { ...PRIVATE_COOKIE, path: '/api/auth' };

const Login = z.object({ phone: z.string(), password: z.string() });

const Registration = z.object({
  name: z.string().trim().min(1, 'Enter a name.').max(60, 'A name has at most 60 characters.'),
  phone: z.string().regex(/^\+?(?:[ ()-]{0,2}\d){7,15}$/, 'A phone number has 7 to 15 digits.'),
  password: z.string().min(8, 'A password has at least 8 characters.'),
});

function handOver({ user, accessToken, refreshToken }: Tokens, response: Response): Session {
  response.cookie(COOKIE, refreshToken, { ...COOKIE_OPTIONS, maxAge: REFRESH_TOKEN_MS });
  return { user, accessToken };
}

export function accountRoutes(accounts: Accounts, sessions: Sessions): Operation[] {
  const entrance = { tag: 'auth', method: 'post', access: 'anonymous' } as const;
  return [
    operation({
      ...entrance,
      id: 'register',
      summary: 'Creates an account and signs it in.',
      path: '/auth/register',
      body: { as: 'form', schema: Registration },
      answer: Session,
      handle: ({ body, response }) =>
        handOver(sessions.start(accounts.register(body.name, body.phone, body.password)), response),
    }),
    operation({
      ...entrance,
      id: 'login',
      summary: 'Signs in. The refresh token comes as a cookie.',
      path: '/auth/login',
      body: { as: 'form', schema: Login },
      answer: Session,
      handle: ({ body, response }) =>
        handOver(sessions.start(accounts.verify(body.phone, body.password)), response),
    }),
    operation({
      ...entrance,
      id: 'refresh',
      summary: 'Trades the refresh cookie, which works once, for new tokens.',
      path: '/auth/refresh',
      answer: Session,
      handle: ({ request, response }) => {
        const refreshToken = readCookie(request, COOKIE);
        return handOver(sessions.rotate(refreshToken), response);
      },
    }),
    operation({
      ...entrance,
      id: 'logout',
      summary: 'Ends the session of the refresh cookie.',
      path: '/auth/logout',
      answer: z.null(),
      handle: ({ request, response }) => {
        sessions.endByRefreshToken(readCookie(request, COOKIE));
        response.clearCookie(COOKIE, COOKIE_OPTIONS);
        return null;
      },
    }),
    operation({
      id: 'currentUser',
      tag: 'auth',
      summary: 'The owner of the token.',
      method: 'get',
      path: '/auth/me',
      answer: User,
      handle: ({ user }) => user(),
    }),
  ];
}
