import type { Docs, Property, TypeNode } from '../schema/type-node.js';

export type ArrayFormat = 'comma' | 'space' | 'pipe' | 'brackets';

/** One named thing that a request carries: a parameter, a form field or a part. */
export interface Value extends Property {
  /** How a list is written, if not by repeating the name. */
  readonly arrays?: ArrayFormat;
  /** An object whose properties are sent under their own names, with no mention of its own. */
  readonly spread?: boolean;
}

export interface WholeBody extends Docs {
  readonly kind: 'whole';
  readonly type: TypeNode;
  readonly required: boolean;
  /** Set where the value's own type would not lead to the right one. */
  readonly contentType?: string;
  /** A JSON body that can be a string, which the library would send without its quotes. */
  readonly isJsonString?: boolean;
}

export interface FormBody {
  readonly kind: 'fields' | 'parts';
  readonly values: readonly Value[];
}

export interface Answer {
  readonly format: 'json' | 'text' | 'blob' | 'none';
  readonly type: TypeNode;
  readonly accept?: string;
}

/** An operation in terms of what the library can send and read. */
export interface Operation extends Docs {
  readonly id?: string;
  readonly tag?: string;
  readonly method: string;
  /** The path as the document has it. */
  readonly sourcePath: string;
  /** The path for the decorator, with one placeholder for each of `pathValues`. */
  readonly path: string;
  readonly pathValues: readonly Value[];
  readonly query: readonly Value[];
  readonly headers: readonly Value[];
  readonly body?: WholeBody | FormBody;
  readonly answer: Answer;
  readonly isAnonymous: boolean;
  /** The answer is described, and it is not in the envelope that the others share. */
  readonly skipsEnvelope?: boolean;
}
