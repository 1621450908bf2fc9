import { HttpInterceptorFn } from '@angular/common/http';

export const baseUrlInterceptor: HttpInterceptorFn = (request, next) =>
  next(request.clone({ url: `/api${request.url}` }));
