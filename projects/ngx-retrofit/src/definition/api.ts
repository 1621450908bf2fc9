import { Type } from '@angular/core';
import { watchVerblessMethods } from './dev/class-checks';
import { makeInjectable } from './injectable';
import { classRecord } from './records';

interface ApiOptions {
  /** Stands between `baseUrl` and each method's path. */
  path?: string;
  /** The `name` given to `provideRetrofit`, for a second back end. */
  client?: string;
}

/**
 * Declares a service and makes it injectable in root.
 *
 * ```ts
 * @Api('users')
 * export class UserApi {
 *   @GET('{id}')
 *   get(@Path('id') id: number): Observable<User> { return asObservable(); }
 * }
 * ```
 */
export function Api(options: string | ApiOptions = {}): ClassDecorator {
  return (target) => {
    const type = target as unknown as Type<object>;
    classRecord(type.prototype).api = typeof options === 'string' ? { path: options } : options;
    if (typeof ngDevMode === 'undefined' || ngDevMode) watchVerblessMethods(type);
    makeInjectable(type);
  };
}
