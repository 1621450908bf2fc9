import { HttpClient, HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { catchError, map, Observable, throwError } from 'rxjs';

export interface Envelope {
  code: number;
  message?: string;
  data: unknown;
}

@Injectable({ providedIn: 'root' })
export class Account {
  token: string | null = 'token';
  readonly id = 42;
}

@Injectable({ providedIn: 'root' })
export class HandWrittenService {
  private readonly http = inject(HttpClient);

  get(id: number, fields: string, page: number): Observable<unknown> {
    return this.http.get(`/api/users/${encodeURIComponent(id)}`, { params: { fields, page } });
  }
}

const token: HttpInterceptorFn = (request, next) => {
  const account = inject(Account);
  return next(request.clone({ setHeaders: { Authorization: `Bearer ${account.token}` } })).pipe(
    catchError((error: { status?: number }) => {
      if (error.status === 401) account.token = null;
      return throwError(() => error);
    }),
  );
};

const commonParams: HttpInterceptorFn = (request, next) =>
  next(request.clone({ setParams: { device: 'web', user: `${inject(Account).id}` } }));

const envelope: HttpInterceptorFn = (request, next) =>
  next(request).pipe(
    map((event) => {
      if (!(event instanceof HttpResponse)) return event;
      const { code, message, data } = event.body as Envelope;
      if (code !== 0) throw new Error(message);
      return event.clone({ body: data });
    }),
  );

export const HAND_WRITTEN_INTERCEPTORS = [token, commonParams, envelope];
