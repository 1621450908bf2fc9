import { HttpErrorResponse } from '@angular/common/http';
import { ApiError, ErrorInit, isApiError, UnknownError } from './api-error';

/** Passes an `ApiError` through and wraps anything else. */
export function toApiError(thrown: unknown, init: ErrorInit): ApiError {
  if (isApiError(thrown)) return thrown;
  // Angular's error quotes the whole URL, secrets included.
  const cause = thrown instanceof HttpErrorResponse ? new Error(`HTTP ${thrown.status}`) : thrown;
  return new UnknownError({ ...init, cause });
}
