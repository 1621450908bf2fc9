import { HttpErrorResponse } from '@angular/common/http';

/** What the screens expect of a failed request. */
export interface Failure {
  status: number;
  errors: Record<string, string[]>;
}

export function toFailure(thrown: unknown): Failure {
  const { status, error } = thrown as HttpErrorResponse;
  return { status, errors: error?.errors ?? {} };
}

export function describeFailure({ status }: Failure): string {
  if (status === 0) return 'Cannot reach the server. Check your connection.';
  if (status === 404) return 'That could not be found.';
  return 'The server could not complete the request.';
}
