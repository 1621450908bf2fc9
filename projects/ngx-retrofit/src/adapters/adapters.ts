import { HttpResponse } from '@angular/common/http';
import { Observable, take } from 'rxjs';
import { Schema } from '../client/schema';
import { UnknownError } from '../errors/api-error';
import { currentSource } from './current-call';

function bodyOf(response: HttpResponse<unknown>): unknown {
  return response.body;
}

/**
 * The answer's data. Each subscription sends a request, and unsubscribing aborts it.
 * A Standard Schema (zod, valibot, arktype) checks the data and gives its type.
 */
export function asObservable<T>(schema?: Schema<T>): Observable<T> {
  return currentSource().observe({ schema, pick: bodyOf });
}

/** The answer's status and headers, with the data as its `body`. */
export function asResponse<T>(schema?: Schema<T>): Observable<HttpResponse<T>> {
  return currentSource().observe({ schema, pick: (response) => response });
}

/** Sends the request at once, and gives the answer's data. An `@Abort()` signal cancels it. */
export function asPromise<T>(schema?: Schema<T>): Promise<T> {
  const call = currentSource();
  return new Promise((resolve, reject) => {
    let answered = false;
    call
      .observe<T>({ schema, pick: bodyOf })
      .pipe(take(1))
      .subscribe({
        next: (value) => {
          answered = true;
          resolve(value);
        },
        error: reject,
        complete: () => {
          if (answered) return;
          const { name: endpoint, method, path: url } = call.endpoint;
          const message = `${endpoint}: an interceptor ended the call with no answer`;
          reject(new UnknownError({ endpoint, method, url, message }));
        },
      });
  });
}
