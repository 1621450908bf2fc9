import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Observable } from 'rxjs';
import { User } from './app';

@Injectable({ providedIn: 'root' })
export class UserService {
  private readonly http = inject(HttpClient);

  get(id: number, fields?: string): Observable<User> {
    return this.http.get<User>(`/api/users/${id}`, { params: fields ? { fields } : {} });
  }

  add(user: User): Observable<User> {
    return this.http.post<User>('/api/users', user);
  }
}
