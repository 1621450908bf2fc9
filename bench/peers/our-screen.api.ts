import { Component, inject } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { Api, asObservable, createAction, GET, JsonField, live, PATCH, Path } from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { Todo, toggled } from './todo';

@Api('todos')
class TodoApi {
  @GET()
  list(): Observable<Todo[]> {
    return asObservable();
  }

  @PATCH('{id}')
  setDone(@Path('id') id: number, @JsonField('done') done: boolean): Observable<Todo> {
    return asObservable();
  }
}

@Component({
  selector: 'app-todos',
  template: `
    @if (todos.error()) {
      The list could not be read.
    } @else {
      @for (todo of todos.value(); track todo.id) {
        <button (click)="toggle.run(todo)">{{ todo.done }} {{ todo.title }}</button>
      }
    }
    {{ toggle.error()?.message }}
  `,
})
export class Todos {
  private readonly api = inject(TodoApi);
  protected readonly toggle = createAction((todo: Todo) => this.api.setDone(todo.id, !todo.done), {
    overlap: 'parallel',
  });
  protected readonly todos = rxResource({
    stream: () => this.api.list().pipe(live(), this.toggle.preview(toggled)),
  });
}
