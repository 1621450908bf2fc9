import type { Request, Response } from 'express';
import type { z } from 'zod';
import type { User } from '../models';

export interface Exchange<Query, Body> {
  query: Query;
  body: Body;
  /** The value of a placeholder in the path. */
  param(name: string): string;
  /** Whom the token belongs to. */
  user(): User;
  request: Request;
  response: Response;
}

/** One route. The router and the OpenAPI document are both made from it, so they cannot differ. */
export interface Operation<Query = unknown, Body = unknown, Data = unknown> {
  id: string;
  tag: string;
  summary: string;
  method: 'get' | 'post' | 'put' | 'patch';
  /** Below `/api`, with placeholders as `{name}`. */
  path: string;
  /**
   * `anonymous` needs no token. `control` needs no common params either, and no fault touches it.
   * Left out, the route needs both.
   */
  access?: 'anonymous' | 'control';
  /** Marks a control route that acts on the caller's token, live or expired. */
  bearer?: boolean;
  /** Lets the browser keep the answer and ask again with its ETag. */
  revalidated?: boolean;
  query?: z.ZodType<Query>;
  body?: { as: 'json' | 'form'; schema: z.ZodType<Body> } | { as: 'file' };
  /** The envelope's `data`, or `file` or `events` where the handler sends the answer itself. */
  answer: z.ZodType<Data> | 'file' | 'events';
  handle(exchange: Exchange<Query, Body>): NoInfer<Data> | Promise<NoInfer<Data>>;
}

/** Checks a handler against its schemas. */
export function operation<Query, Body, Data>(definition: Operation<Query, Body, Data>): Operation {
  return definition;
}
