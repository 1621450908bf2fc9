import { SchemaIssue } from '../errors/api-error';

export type Verdict<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A Standard Schema, as zod, valibot and arktype make them, that gives a `T`. */
export interface Schema<T> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>>;
  };
}
