import type { Request, RequestHandler, Response } from 'express';
import { randomUUID } from 'node:crypto';
import type { Switches } from '../models';
import { PRIVATE_COOKIE, readCookie } from './credentials';

const COOKIE = 'visitor';
const ALL_OFF: Switches = { unavailable: false, dropped: false };

interface Visitor {
  switches: Switches;
  /** How often each URL was asked for since the switches last changed. */
  attempts: Map<string, number>;
}

/** Cuts in mid-body: a browser silently resends a request whose answer never began. */
function dropConnection(response: Response): void {
  response.writeHead(200, {
    'Content-Type': 'application/json',
    'Content-Length': 1000,
    'Cache-Control': 'no-store',
  });
  response.write('{"header":', () => response.destroy());
}

/** Two in three, so that a call with two retries gets through on its last attempt. */
function isUnavailable({ attempts }: Visitor, request: Request): boolean {
  const key = `${request.method} ${request.originalUrl}`;
  const attempt = (attempts.get(key) ?? 0) + 1;
  attempts.set(key, attempt);
  return attempt % 3 !== 0;
}

/** The fault switches. A cookie ties them to one browser, so they disturb no other. */
export class Faults {
  private readonly visitors = new Map<string, Visitor>();

  switchesOf(request: Request): Switches {
    return this.visitorOf(request)?.switches ?? ALL_OFF;
  }

  set(request: Request, response: Response, switches: Switches): void {
    const id = readCookie(request, COOKIE) ?? randomUUID();
    this.visitors.set(id, { switches, attempts: new Map() });
    response.cookie(COOKIE, id, { ...PRIVATE_COOKIE, encode: String });
  }

  readonly apply: RequestHandler = (request, response, next) => {
    const visitor = this.visitorOf(request);
    if (!visitor) return next();
    const { dropped, unavailable } = visitor.switches;
    if (dropped) return dropConnection(response);
    if (unavailable && isUnavailable(visitor, request)) return void response.sendStatus(503);
    next();
  };

  private visitorOf(request: Request): Visitor | undefined {
    return this.visitors.get(readCookie(request, COOKIE) ?? '');
  }
}
