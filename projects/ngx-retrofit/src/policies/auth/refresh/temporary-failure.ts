import { HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { map, Observable, of } from 'rxjs';
import { translate } from '../../../converters/http-failure';
import { ApiError } from '../../../errors/api-error';
import { isTemporary } from '../../../errors/classify';
import { inPlaceOf, unmapped } from '../../../errors/to-api-error';

/**
 * What a refresh threw, as an `ApiError`, if it says nothing about the user's sign-in. The refresh
 * may have used a decorated call, `HttpClient` or a bare `fetch`.
 */
export function temporaryFailure(
  request: HttpRequest<unknown>,
  given: unknown,
): Observable<ApiError | undefined> {
  const thrown = unmapped(given);
  // How Chromium and Node, Firefox and Safari word a failed fetch; and RxJS's and the DOM's timeout.
  const hadNoAnswer =
    /^TimeoutError|^TypeError: (failed to fetch|fetch failed|network|load failed)/i;
  const raw =
    thrown instanceof Error && hadNoAnswer.test(`${thrown}`)
      ? new HttpErrorResponse({ error: thrown })
      : thrown;
  const failures: Observable<unknown> =
    raw instanceof HttpErrorResponse
      ? translate(request, raw).pipe(map((typed) => inPlaceOf(raw, typed)))
      : of(raw);
  return failures.pipe(map((failure) => (isTemporary(failure) ? failure : undefined)));
}
