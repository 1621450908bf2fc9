import { Injector, PendingTasks } from '@angular/core';
import { Observable } from 'rxjs';

/** Keeps the app from being stable while `source` is subscribed to. */
export function asPendingTask<T>(injector: Injector, source: Observable<T>): Observable<T> {
  return new Observable((subscriber) => {
    subscriber.add(injector.get(PendingTasks).add());
    return source.subscribe(subscriber);
  });
}
