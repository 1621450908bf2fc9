import { HttpHeaders } from '@angular/common/http';
import { type ApiError, describeError } from 'ngx-retrofit';

/** The fields that code may rely on in a real error of the kind. */
const USUAL_DETAILS: Partial<Record<ApiError['kind'], () => object>> = {
  business: () => ({ data: null, status: 200, headers: new HttpHeaders() }),
  http: () => ({ body: null, status: 500, headers: new HttpHeaders() }),
};

/**
 * Makes an error of any `ApiError` class, your own `BusinessError`s too. What you leave out gets
 * a likely value: a message, a status, empty headers.
 *
 * ```ts
 * throwError(() => fakeError(HttpStatusError, { status: 404 }));
 * ```
 */
export function fakeError<E extends ApiError, Details>(
  type: new (details?: Details) => E,
  details?: NoInfer<Details>,
): E {
  const draft = new type(details);
  const all = { ...USUAL_DETAILS[draft.kind]?.(), message: describeError(draft), ...details };
  return new type(all as Details);
}
