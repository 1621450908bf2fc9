import type { CookieOptions, Request } from 'express';

/** No script can read these cookies, and no other site can send them. */
export const PRIVATE_COOKIE: CookieOptions = { httpOnly: true, sameSite: 'strict', path: '/api' };

export function bearerToken(request: Request): string | undefined {
  return request.get('Authorization')?.match(/^Bearer (\S+)$/i)?.[1];
}

/** Reads one of this server's own cookies, whose values never need decoding. */
export function readCookie(request: Request, name: string): string | undefined {
  const pairs = request.get('Cookie')?.split(/;\s*/) ?? [];
  return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}
