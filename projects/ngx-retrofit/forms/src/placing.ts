import { ɵserverMessagesOf as serverMessagesOf } from 'ngx-retrofit';

/** How to walk one kind of form. */
export interface FormShape<Field> {
  childNames(field: Field): string[];
  child(field: Field, name: string): Field | undefined;
  /** Whether an error on it would be seen. */
  showsErrors(field: Field): boolean;
}

/** The server's messages by the field that they are about. Those that fit none go to the form. */
export function placeMessages<Field>(
  form: Field,
  shape: FormShape<Field>,
  error: unknown,
): Map<Field, string[]> {
  const { byPath, mayBeOtherData } = serverMessagesOf(error);
  const placed = new Map<Field, string[]>();
  for (const [path, messages] of byPath) {
    const found = path ? find(form, shape, path.split('.')) : form;
    const field = found && shape.showsErrors(found) ? found : undefined;
    if (!field && mayBeOtherData) continue;
    placed.set(field ?? form, [...(placed.get(field ?? form) ?? []), ...messages]);
  }
  return placed;
}

function find<Field>(form: Field, shape: FormShape<Field>, steps: string[]): Field | undefined {
  let field: Field | undefined = form;
  for (const step of steps) {
    const names = shape.childNames(field);
    const name = names.includes(step) ? step : names.find((other) => bare(other) === bare(step));
    field = name === undefined ? undefined : shape.child(field, name);
    if (!field) return undefined;
  }
  return field;
}

/** `FirstName`, `first_name` and `firstName` are one name. */
function bare(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, '');
}
