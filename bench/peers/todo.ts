export interface Todo {
  id: number;
  title: string;
  done: boolean;
}

export function toggled(todos: Todo[], { id, done }: Todo): Todo[] {
  return todos.map((todo) => (todo.id === id ? { ...todo, done: !done } : todo));
}
