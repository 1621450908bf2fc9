import { HttpClient } from '@angular/common/http';
import { Component, inject, Injectable } from '@angular/core';
import { injectMutation, injectQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { lastValueFrom } from 'rxjs';
import { Todo, toggled } from './todo';

@Injectable({ providedIn: 'root' })
class TodoService {
  private readonly http = inject(HttpClient);

  list(): Promise<Todo[]> {
    return lastValueFrom(this.http.get<Todo[]>('/api/todos'));
  }

  setDone(id: number, done: boolean): Promise<Todo> {
    return lastValueFrom(this.http.patch<Todo>(`/api/todos/${id}`, { done }));
  }
}

const queryKey = ['todos'];

@Component({
  selector: 'app-todos',
  template: `
    @if (todos.error()) {
      The list could not be read.
    } @else {
      @for (todo of todos.data(); track todo.id) {
        <button (click)="toggle.mutate(todo)">{{ todo.done }} {{ todo.title }}</button>
      }
    }
    {{ toggle.error()?.message }}
  `,
})
export class Todos {
  private readonly service = inject(TodoService);
  private readonly client = inject(QueryClient);
  protected readonly todos = injectQuery(() => ({ queryKey, queryFn: () => this.service.list() }));
  protected readonly toggle = injectMutation(() => ({
    mutationFn: (todo: Todo) => this.service.setDone(todo.id, !todo.done),
    onMutate: async (todo) => {
      await this.client.cancelQueries({ queryKey });
      const before = this.client.getQueryData<Todo[]>(queryKey);
      this.client.setQueryData(queryKey, before && toggled(before, todo));
      return { before };
    },
    onError: (_error, _todo, saved) => this.client.setQueryData(queryKey, saved?.before),
    onSettled: () => this.client.invalidateQueries({ queryKey }),
  }));
}
