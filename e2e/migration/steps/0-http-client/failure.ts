/** What the error interceptor makes of a failed request. */
export interface Failure {
  status: number;
  errors: Record<string, string[]>;
}

export function describeFailure({ status }: Failure): string {
  if (status === 0) return 'Cannot reach the server. Check your connection.';
  if (status === 404) return 'That could not be found.';
  return 'The server could not complete the request.';
}
