import { HttpInterceptorFn } from '@angular/common/http';
import { ENDPOINT } from 'ngx-retrofit';

export const baseUrlInterceptor: HttpInterceptorFn = (request, next) =>
  // A decorated call has its base URL already.
  next(request.context.get(ENDPOINT) ? request : request.clone({ url: `/api${request.url}` }));
