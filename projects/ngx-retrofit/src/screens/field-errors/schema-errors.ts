// The whole error of Zod, Joi or Valibot, which a server passes on as it is.
import { FieldMessage, Fields, isFields, isText, MAX_DEPTH, messageAt } from './field-message';
import { readDistinctItem } from './item-readers';
import { readErrors } from './message-maps';

/** Gives no messages for a value of another shape. */
export function readSchemaError(error: unknown): FieldMessage[] {
  if (!isFields(error)) return [];
  const { formErrors, fieldErrors, issues, details } = error;
  // Zod's `flattenError()`.
  if (Array.isArray(formErrors)) return [formErrors, fieldErrors].flatMap((one) => readErrors(one));
  if (isZodTree(error)) return readZodTree(error, []);
  const list = issues ?? details;
  // A record may have `details` too, so each item must look like an issue.
  if (!Array.isArray(list) || !list.every(isIssue)) return [];
  return list.flatMap((issue) => readDistinctItem(issue) ?? []);
}

function isIssue(item: unknown): boolean {
  return isFields(item) && Array.isArray(item['path']) && isText(item['message']);
}

/** Zod's `treeifyError()`, with an error below its root. */
function isZodTree({ errors, properties, items, ...others }: Fields): boolean {
  const branches = Object.values(properties ?? items ?? {}).filter((one) => one !== null);
  return (
    Array.isArray(errors) &&
    !Object.keys(others).length &&
    branches.length > 0 &&
    branches.every((branch) => isFields(branch) && Array.isArray(branch['errors']))
  );
}

function readZodTree(tree: unknown, steps: string[]): FieldMessage[] {
  if (!isFields(tree) || steps.length > MAX_DEPTH) return [];
  const { errors, properties, items } = tree;
  return [
    ...(Array.isArray(errors) ? errors : []).flatMap((text) => messageAt(steps, [text])),
    ...Object.entries(properties ?? items ?? {}).flatMap(([name, branch]) =>
      readZodTree(branch, [...steps, name]),
    ),
  ];
}
