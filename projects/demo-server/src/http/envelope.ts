import type { NextFunction, Request, Response } from 'express';

/** Every value of `header.code`. */
export const Code = {
  wrongPassword: '0',
  success: '1',
  phoneTaken: '2',
  invalidInput: '3',
  notFound: '4',
  missingCommonParams: '5',
  sessionEnded: '98',
  tokenExpired: '99',
} as const;
export type Code = (typeof Code)[keyof typeof Code];

/** The other failures travel under 200, as they do in many back ends that use an envelope. */
const HTTP_STATUS: Partial<Record<Code, number>> = {
  [Code.invalidInput]: 400,
  [Code.missingCommonParams]: 400,
  [Code.notFound]: 404,
};

/** Thrown by a route to answer with a failing code. */
export class Refusal extends Error {
  constructor(
    readonly code: Code,
    message: string,
    /** What is wrong with each field, by its dotted path in the request. */
    readonly errors?: Record<string, string>,
  ) {
    super(message);
  }
}

/** Refuses input with a message for each field at fault. The first is also the envelope's. */
export function invalidFields(errors: Record<string, string>): Refusal {
  return new Refusal(Code.invalidInput, Object.values(errors)[0], errors);
}

export function answerSuccess(response: Response, data: unknown): void {
  response.json({ header: { code: Code.success, message: 'OK' }, data: data ?? null });
}

/** Express and its body parsers mark what the client got wrong with a 4xx `status`. */
function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (!(error instanceof Error && 'status' in error && Number(error.status) < 500)) return;
  // The parser's own message quotes the body, which may hold a password.
  const reason = error instanceof SyntaxError ? 'the body is not valid JSON' : error.message;
  return new Refusal(Code.invalidInput, `The request cannot be read: ${reason}.`);
}

export function answerFailure(
  error: unknown,
  _request: Request,
  response: Response,
  next: NextFunction,
): void {
  const refusal = asRefusal(error);
  if (!refusal) return next(error);
  response
    .status(HTTP_STATUS[refusal.code] ?? 200)
    .set('Cache-Control', 'no-store')
    .json({
      header: { code: refusal.code, message: refusal.message },
      data: refusal.errors ? { errors: refusal.errors } : null,
    });
}
