import { HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { isDevMode } from '@angular/core';
import { tap } from 'rxjs';

export const logInterceptor: HttpInterceptorFn = (request, next) => {
  if (!isDevMode()) return next(request);
  const log = (status: number) => console.log(`${status} ${request.method} ${request.url}`);
  return next(request).pipe(
    tap({
      next: (event) => event instanceof HttpResponse && log(event.status),
      error: (error) => log(error.status),
    }),
  );
};
