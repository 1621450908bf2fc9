import { HttpEventType, HttpResponse } from '@angular/common/http';
import { Observable, take } from 'rxjs';
import { relay } from '../client/relay';
import { Schema } from '../client/schema';
import { UnknownError } from '../errors/api-error';
import { Call, currentCall } from './current-call';

/** Emits what `pick` takes from each answer of a call. */
function answersOf<T, Picked>(
  call: Call<T>,
  schema: Schema<T> | undefined,
  pick: (response: HttpResponse<T>) => Picked,
): Observable<Picked> {
  const events = call.events({ schema });
  return relay(() => events, {
    next: (event, to) => event.type === HttpEventType.Response && to.next(pick(event)),
  });
}

function bodyOf<T>(response: HttpResponse<T>): T {
  return response.body as T;
}

/**
 * The answer's data. Each subscription sends a request, and unsubscribing aborts it.
 * A Standard Schema (zod, valibot, arktype) checks the data and gives its type.
 */
export function asObservable<T>(schema?: Schema<T>): Observable<T> {
  return answersOf(currentCall<T>(), schema, bodyOf);
}

/** The answer's status and headers, with the data as its `body`. */
export function asResponse<T>(schema?: Schema<T>): Observable<HttpResponse<T>> {
  return answersOf(currentCall<T>(), schema, (response) => response);
}

/** Sends the request at once, and gives the answer's data. An `@Abort()` signal cancels it. */
export function asPromise<T>(schema?: Schema<T>): Promise<T> {
  const call = currentCall<T>();
  return new Promise((resolve, reject) => {
    let answered = false;
    answersOf(call, schema, bodyOf)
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
