import { ApiError, isApiError } from './api-error';

/**
 * Replacement texts for {@link describeError}, by kind of error or by HTTP status.
 * `business` is used only where the server sent no message.
 */
export type ErrorMessages = Partial<Record<ApiError['kind'] | number, string>>;

const ENGLISH: Record<ApiError['kind'], string> & ErrorMessages = {
  business: 'The request was declined.',
  expired: 'Your session has ended. Please sign in again.',
  http: 'The server could not complete the request.',
  network: 'Cannot reach the server. Check your connection.',
  timeout: 'The server took too long to answer.',
  parse: 'The server sent an answer that could not be read.',
  request: 'The request could not be sent.',
  unknown: 'Something went wrong.',
  401: 'Please sign in to continue.',
  403: 'You are not allowed to do that.',
  404: 'That could not be found.',
  413: 'That is too large to send.',
  429: 'Too many requests. Please wait a moment.',
  503: 'The service is unavailable. Please try again later.',
};

/**
 * A sentence for people: the server's message for a business error, else one for the status or
 * the kind.
 *
 * ```ts
 * describeError(error, { network: 'Keine Verbindung.', 404: 'Nicht gefunden.' });
 * ```
 */
export function describeError(error: unknown, messages: ErrorMessages = {}): string {
  if (!isApiError(error)) return messages.unknown ?? ENGLISH.unknown;
  if (error.kind === 'business' && error.message) return error.message;
  const key = error.kind === 'http' ? error.status : error.kind;
  // The app's text for the kind comes before our text for the status: it is in the app's language.
  return messages[key] ?? messages[error.kind] ?? ENGLISH[key] ?? ENGLISH[error.kind];
}
