import { AsyncPipe } from '@angular/common';
import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Component, inject, provideZonelessChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  Api,
  asObservable,
  createAction,
  GET,
  JsonField,
  live,
  PATCH,
  Path,
  provideRetrofit,
} from 'ngx-retrofit';
import { provideFakeApi } from 'ngx-retrofit/testing';
import { Observable, of } from 'rxjs';

interface Todo {
  id: number;
  title: string;
  done: boolean;
}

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
  selector: 'test-todos',
  imports: [AsyncPipe],
  template: `
    @for (todo of todos$ | async; track todo.id) {
      <button (click)="toggle.run(todo)">{{ todo.done ? '☑' : '☐' }} {{ todo.title }}</button>
    }
  `,
})
class Todos {
  private readonly api = inject(TodoApi);
  protected readonly toggle = createAction((todo: Todo) => this.api.setDone(todo.id, !todo.done), {
    overlap: 'parallel',
  });
  protected readonly todos$ = this.api.list().pipe(
    live(),
    this.toggle.preview((todos, { id, done }) =>
      todos.map((todo) => (todo.id === id ? { ...todo, done: !done } : todo)),
    ),
  );
}

describe('a component with a live read and an action', () => {
  beforeEach(
    () => void TestBed.configureTestingModule({ providers: [provideZonelessChangeDetection()] }),
  );

  const todo = { id: 7, title: 'Water', done: false };

  it('ticks a box, over a fake', async () => {
    TestBed.configureTestingModule({
      providers: [provideFakeApi(TodoApi, { list: () => of([todo]), setDone: () => of(todo) })],
    });
    const fixture = TestBed.createComponent(Todos);
    await fixture.whenStable();

    fixture.nativeElement.querySelector('button').click();
    await fixture.whenStable();

    expect(fixture.nativeElement.textContent).toContain('☑ Water');
  });

  it('reads the list again after a write', async () => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(),
        provideHttpClientTesting(),
        provideRetrofit({ baseUrl: '/api' }),
      ],
    });
    const http = TestBed.inject(HttpTestingController);
    const fixture = TestBed.createComponent(Todos);
    await fixture.whenStable();
    http.expectOne('/api/todos').flush([todo]);
    await fixture.whenStable();

    fixture.nativeElement.querySelector('button').click();
    http.expectOne('/api/todos/7').flush({});
    await fixture.whenStable();
    http.expectOne('/api/todos').flush([{ ...todo, title: 'Watered' }]);
    await fixture.whenStable();

    expect(fixture.nativeElement.textContent).toContain('Watered');
  });
});
