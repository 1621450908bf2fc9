import express, { type Request, type RequestHandler, type Router } from 'express';
import type { z } from 'zod';
import type { Sessions } from '../store/sessions';
import { bearerToken } from './credentials';
import { Code, Refusal, answerSuccess, invalidFields } from './envelope';
import type { Faults } from './faults';
import type { Operation } from './operation';
import { readUpload } from './upload';

export const COMMON_PARAMS = ['device_type', 'app_version'];

const BODY_READERS = { json: express.json(), form: express.urlencoded(), file: readUpload };

const requireCommonParams: RequestHandler = (request, _response, next) => {
  const missing = COMMON_PARAMS.filter((name) => !request.query[name]);
  if (missing.length > 0) {
    throw new Refusal(Code.missingCommonParams, `The query lacks ${missing.join(' and ')}.`);
  }
  next();
};

function check<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input ?? {}, {
    // Used only where the schema has no sentence of its own.
    error: ({ path }) => `The value of "${path?.join('.') || 'body'}" is missing or not valid.`,
  });
  if (result.success) return result.data;
  const errors: Record<string, string> = {};
  for (const { path, message } of result.error.issues) errors[path.join('.')] ??= message;
  throw invalidFields(errors);
}

/** Adds a route: faults first, then common params, the token, the body and its handler. */
export function mount(
  router: Router,
  operation: Operation,
  sessions: Sessions,
  faults: Faults,
): void {
  const { access, query, body } = operation;
  const userOf = (request: Request) => sessions.authenticate(bearerToken(request));

  const steps: RequestHandler[] = [];
  if (access !== 'control') steps.push(faults.apply, requireCommonParams);
  if (!access) {
    steps.push((request, _response, next) => {
      userOf(request);
      next();
    });
  }
  if (body) steps.push(BODY_READERS[body.as]);

  const path = operation.path.replace(/\{(\w+)\}/g, ':$1');
  router[operation.method](path, ...steps, async (request, response) => {
    response.set('Cache-Control', operation.revalidated ? 'private, no-cache' : 'no-store');
    const data = await operation.handle({
      query: query && check(query, request.query),
      body: body && 'schema' in body ? check(body.schema, request.body) : undefined,
      param: (name) => String(request.params[name]),
      user: () => userOf(request),
      request,
      response,
    });
    if (typeof operation.answer !== 'string') answerSuccess(response, data);
  });
}
