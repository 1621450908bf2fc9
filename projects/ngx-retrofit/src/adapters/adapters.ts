import { HttpEventType, HttpResponse } from '@angular/common/http';
import { filter, map, Observable, take } from 'rxjs';
import { Schema } from '../client/schema';
import { UnknownError } from '../errors/api-error';
import { Call, currentCall } from './current-call';

function responsesOf<T>(call: Call<T>, schema: Schema<T> | undefined): Observable<HttpResponse<T>> {
  return call.events({ schema }).pipe(filter((event) => event.type === HttpEventType.Response));
}

/**
 * The answer's data. Each subscription sends a request, and unsubscribing aborts it.
 * A Standard Schema (zod, valibot, arktype) checks the data and gives its type.
 */
export function asObservable<T>(schema?: Schema<T>): Observable<T> {
  return asResponse(schema).pipe(map((response) => response.body as T));
}

/** The answer's status and headers, with the data as its `body`. */
export function asResponse<T>(schema?: Schema<T>): Observable<HttpResponse<T>> {
  return responsesOf(currentCall<T>(), schema);
}

/** Sends the request at once, and gives the answer's data. An `@Abort()` signal cancels it. */
export function asPromise<T>(schema?: Schema<T>): Promise<T> {
  const call = currentCall<T>();
  return new Promise((resolve, reject) => {
    let answered = false;
    responsesOf(call, schema)
      .pipe(take(1))
      .subscribe({
        next: (response) => {
          answered = true;
          resolve(response.body as T);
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
