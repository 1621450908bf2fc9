import { untracked } from '@angular/core';
import { FieldTree, ValidationError } from '@angular/forms/signals';
import { FormShape, placeMessages } from './placing';

type AnyField = FieldTree<unknown>;

const SHAPE: FormShape<AnyField> = {
  childNames(field) {
    const value = field().value();
    return typeof value === 'object' && value !== null ? Object.keys(value) : [];
  },
  child: (field, name) => (field as unknown as Record<string, AnyField | undefined>)[name],
  // Signal Forms gives none of these an error.
  showsErrors: (field) => !field().disabled() && !field().hidden() && !field().readonly(),
};

/**
 * A failed call's messages, as the list that a Signal Forms `submit` action returns. Each has
 * `kind: 'server'`.
 *
 * ```ts
 * submit(this.form, async (form) => {
 *   const result = await this.save.run(form().value());
 *   return result.ok ? [] : serverErrors(form, result.error);
 * });
 * ```
 */
export function serverErrors<Model>(
  fieldTree: FieldTree<Model>,
  error: unknown,
): ValidationError.WithFieldTree[] {
  const placed = untracked(() => placeMessages(fieldTree as AnyField, SHAPE, error));
  return [...placed].flatMap(([field, messages]) =>
    messages.map((message) => ({ kind: 'server', message, fieldTree: field })),
  );
}
