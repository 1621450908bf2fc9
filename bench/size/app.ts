import { AsyncPipe } from '@angular/common';
import { provideHttpClient } from '@angular/common/http';
import { ApplicationConfig, Component, inject, InjectionToken, Type } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Observable } from 'rxjs';

export interface User {
  name: string;
}

export interface Users {
  get(id: number, fields?: string): Observable<User>;
  add(user: User): Observable<User>;
}

const USERS = new InjectionToken<Users>('users');

@Component({
  selector: 'app-root',
  imports: [AsyncPipe],
  template: '{{ (user$ | async)?.name }} <button (click)="add()">Add</button>',
})
class App {
  private readonly users = inject(USERS);
  protected readonly user$ = this.users.get(7, 'name');

  protected add(): void {
    this.users.add({ name: 'Ada' }).subscribe();
  }
}

/** Starts the same small app on any service. */
export function start(service: Type<Users>, ...providers: ApplicationConfig['providers']): void {
  void bootstrapApplication(App, {
    providers: [provideHttpClient(), { provide: USERS, useExisting: service }, providers],
  });
}
