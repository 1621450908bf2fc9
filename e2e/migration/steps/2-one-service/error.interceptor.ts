import { HttpInterceptorFn } from '@angular/common/http';
import { ENDPOINT } from 'ngx-retrofit';
import { catchError, throwError } from 'rxjs';
import { toFailure } from './failure';

export const errorInterceptor: HttpInterceptorFn = (request, next) =>
  // For a decorated call this runs below the client, and would hide an expiry from it.
  request.context.get(ENDPOINT)
    ? next(request)
    : next(request).pipe(catchError((error) => throwError(() => toFailure(error))));
